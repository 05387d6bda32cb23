/** The settings of the built-in broadcasts, and what a broadcast of your own implements. */
@NullMarked
package org.overlaylab.workload.broadcast;

import org.jspecify.annotations.NullMarked;
