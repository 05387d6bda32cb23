package org.overlaylab.overlay.mrbd;

import java.util.List;
import org.overlaylab.overlay.structure.LastHop;

/** One member of the family, with a choice for each passage that can be read in several ways. */
record Interpretation(
    List<Mrbd.Ring> rings,
    Mrbd.Rounding rounding,
    Mrbd.Extras extras,
    Mrbd.Rule rule,
    LastHop lastHop) {}
