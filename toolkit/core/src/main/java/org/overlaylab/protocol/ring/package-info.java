/** The peers of a live ring: Chord, its variants and MRBD. */
@NullMarked
package org.overlaylab.protocol.ring;

import org.jspecify.annotations.NullMarked;
