package org.overlaylab.sim.internal.code;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;
import org.apache.commons.lang3.ClassUtils;
import org.overlaylab.sim.internal.JavaSource;

/**
 * Lets a variable keep its value. When anything that a {@code var} was computed from is declared
 * again, JShell silently moves it to a new class, where it is 0 or null.
 */
public final class Variables {
  private Variables() {}

  /** What to run at each of this shell's events. */
  public static Runnable keeperOf(JShell shell) {
    Map<VarSnippet, String> classes = new HashMap<>();
    return () -> {
      for (VarSnippet variable : shell.variables().toList()) {
        if (shell.status(variable) == Snippet.Status.VALID) {
          String now = shell.sourceCodeAnalysis().wrapper(variable).fullClassName();
          String before = classes.put(variable, now);
          if (before != null && !before.equals(now)) {
            String names = JavaSource.call("move", variable.name(), before, now);
            shell.eval("new %s.Mover() {}%s;".formatted(Variables.class.getName(), names));
          }
        }
      }
    };
  }

  /** A snippet's subclass of it can find the other snippets' classes. */
  public abstract static class Mover {
    /** Gives a variable the value that it had in another class, if its type still allows that. */
    public final void move(String name, String from, String to)
        throws ReflectiveOperationException {
      ClassLoader loader = getClass().getClassLoader();
      Object value = Origins.read(loader.loadClass(from).getDeclaredField(name), null);
      Field variable = loader.loadClass(to).getDeclaredField(name);
      if (ClassUtils.primitiveToWrapper(variable.getType()).isInstance(value)) {
        Origins.write(variable, null, value);
      }
    }
  }
}
