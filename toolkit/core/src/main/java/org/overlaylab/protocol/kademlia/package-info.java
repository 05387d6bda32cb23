/** The peers of a live Kademlia. */
@NullMarked
package org.overlaylab.protocol.kademlia;

import org.jspecify.annotations.NullMarked;
