/** A live stream or a file, which the peers of a mesh pull from each other chunk by chunk. */
@NullMarked
package org.overlaylab.protocol.stream;

import org.jspecify.annotations.NullMarked;
