package org.overlaylab.pass;

import java.util.List;
import java.util.Set;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.UserCode;

/** See {@link Passes#oracle}. */
record Oracle(Pass pass) implements Pass {
  @Override
  public void apply(Run run) {
    run.note(
        "An oracle knew the network for free, so this is a floor and not a scheme that peers could run.");
    pass.apply(Omniscient.view(run));
  }

  @Override
  public Set<Need> needs() {
    return pass.needs();
  }

  @Override
  public List<Input> inputs() {
    return UserCode.inputsOf(pass);
  }

  @Override
  public String toString() {
    return "Passes" + JavaSource.call("oracle", pass);
  }
}
