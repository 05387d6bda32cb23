/** The rule by which a pass chooses the fingers of a live ring. */
@NullMarked
package org.overlaylab.overlay.living;

import org.jspecify.annotations.NullMarked;
