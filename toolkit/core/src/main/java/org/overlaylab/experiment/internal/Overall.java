package org.overlaylab.experiment.internal;

import tech.tablesaw.api.Row;

/** The words that stand beside an overall verdict, wherever one is shown. */
public final class Overall {
  private Overall() {}

  /** Such as {@code " (holds in 1 of 18); LTM fails it"}, from a row of a table of claims. */
  public static String count(Row claim) {
    String baseline = claim.getString("baseline");
    return (claim.isMissing("setups")
            ? ""
            : " (holds in "
                + claim.getObject("holds_in")
                + " of "
                + claim.getObject("setups")
                + ")")
        + (baseline.isEmpty() ? "" : "; " + baseline);
  }

  /** The same, after the choices that turn the claim. */
  public static String details(Row claim) {
    String choices = claim.getString("depends_on");
    return (choices.isEmpty() ? "" : " on " + choices) + count(claim);
  }
}
