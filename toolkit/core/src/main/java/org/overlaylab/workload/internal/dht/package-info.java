/** Founds a live DHT, gives it work and measures it. Not supported API. */
@NullMarked
package org.overlaylab.workload.internal.dht;

import org.jspecify.annotations.NullMarked;
