/** The programs that peers run in the built-in broadcasts. Each knows only its {@code Peer}. */
@NullMarked
package org.overlaylab.protocol.gossip;

import org.jspecify.annotations.NullMarked;
