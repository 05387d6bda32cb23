/** What the peers of a ring and of Kademlia share. */
@NullMarked
package org.overlaylab.protocol.dht;

import org.jspecify.annotations.NullMarked;
