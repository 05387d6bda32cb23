package org.overlaylab.overlay.structure;

import org.overlaylab.overlay.Members;

/** A family whose peers can keep their own tables by Chord's joins and upkeep. */
public interface RingOverlay {
  /** Its rules as one peer can apply them, on an overlay that begins with these members. */
  RingGeometry ringGeometry(Members members);

  /** The length of the successor list. */
  default int successors() {
    return 8;
  }
}
