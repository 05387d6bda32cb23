/** Which files the toolkit wrote, and so may replace. */
@NullMarked
package org.overlaylab.sim.internal.files;

import org.jspecify.annotations.NullMarked;
