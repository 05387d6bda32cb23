package org.overlaylab.engine.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.overlaylab.engine.Role;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.internal.Numbers;

/** The arguments of {@code roles(…)}, checked. */
public record RoleMix(List<Role> roles) implements Description {
  /** All peers are normal. */
  public static final RoleMix NONE = new RoleMix(List.of());

  /** The names must differ, and the shares add up to at most 1. */
  public RoleMix {
    Set<String> names = new HashSet<>(Set.of(Role.NORMAL.name()));
    for (Role role : roles) {
      if (!names.add(role.name())) {
        throw new IllegalArgumentException(
            "The role's name \"" + role.name() + "\" is taken. Give each role its own.");
      } else if (!role.toString().contains(".share(")) {
        throw new IllegalArgumentException(role + " has no share. Add one, as in .share(0.2).");
      }
    }
    double total = roles.stream().mapToDouble(Role::share).sum();
    if (total > 1 + 1e-9) {
      throw new IllegalArgumentException(
          "The roles' shares may add up to 1, but these add up to " + Numbers.brief(total) + ".");
    }
  }

  @Override
  public List<Input> inputs() {
    return roles.stream().flatMap(role -> role.inputs().stream()).toList();
  }

  @Override
  public String toString() {
    return roles.stream().map(Role::toString).collect(Collectors.joining(", "));
  }
}
