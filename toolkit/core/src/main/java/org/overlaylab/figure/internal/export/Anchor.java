package org.overlaylab.figure.internal.export;

/**
 * The point of a text that is put in place, as shares of its width and height. Lines align to it.
 */
public record Anchor(double x, double y) {
  public static final Anchor TOP_LEFT = new Anchor(0, 0);
  public static final Anchor TOP = new Anchor(0.5, 0);
  public static final Anchor LEFT = new Anchor(0, 0.5);
  public static final Anchor CENTER = new Anchor(0.5, 0.5);
  public static final Anchor RIGHT = new Anchor(1, 0.5);
  public static final Anchor BOTTOM = new Anchor(0.5, 1);
}
