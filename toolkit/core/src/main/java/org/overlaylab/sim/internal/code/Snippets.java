package org.overlaylab.sim.internal.code;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.reflect.FieldUtils;

/** The classes that JShell makes of what a user enters, in a shell, a script or a kernel. */
final class Snippets {
  /**
   * A snippet's class has its number, and from its second version on the letters B, C and so on.
   */
  private static final Pattern NAME = Pattern.compile("(REPL\\.\\$JShell\\$[0-9]+)([A-Z]*)(.*)");

  private static final Pattern NUMBER =
      Pattern.compile("\\$JShell\\$[0-9]+[A-Z]*(\\$Latest[0-9]+)?");
  private static final int LETTERS = 26;

  /** A version that failed to compile leaves a gap. */
  private static final int VERSIONS_TRIED = 4;

  private Snippets() {}

  /** JJava's loader gives out no class files, but the object around it keeps them. */
  static Optional<byte[]> fileInJJava(Class<?> type) {
    return Optional.<Object>ofNullable(type.getClassLoader())
        .filter(loader -> loader.getClass().getName().startsWith("org.dflib.jjava."))
        .flatMap(loader -> field(loader, "this$0"))
        .flatMap(delegate -> field(delegate, "declaredClasses"))
        .map(files -> files instanceof Map<?, ?> byName ? byName.get(type.getName()) : null)
        .map(file -> file instanceof byte[] bytes ? bytes : null);
  }

  private static Optional<Object> field(Object holder, String name) {
    return Optional.ofNullable(FieldUtils.getField(holder.getClass(), name, true))
        .map(field -> Origins.read(field, holder));
  }

  /** A name as it is in every session: JShell numbers a snippet by its place in the history. */
  static String unnumbered(String name) {
    return name.contains("$JShell$") ? NUMBER.matcher(name).replaceAll("") : name;
  }

  static boolean isSnippet(Class<?> type) {
    return NAME.matcher(type.getName()).matches();
  }

  /** Whether JShell made this class to hold a method or a variable. */
  static boolean isWrapper(Class<?> type) {
    Matcher name = NAME.matcher(type.getName());
    return name.matches() && name.group(3).isEmpty();
  }

  /** Whether the user has since declared this class or method again, with other code. */
  static boolean isRedefined(Class<?> type) {
    Class<?> latest = type.isAnonymousClass() ? type : latest(type);
    return latest != type && !digests(type).equals(digests(latest));
  }

  /** The classes whose constants this one's code may hold, and which now have other values. */
  static List<String> changedConstants(Class<?> type) {
    return Bytecode.of(type).stream()
        .flatMap(code -> code.pooledClasses.stream())
        .filter(name -> name.contains("$JShell$"))
        .flatMap(name -> Origins.find(name, type).stream())
        .filter(used -> !constants(used).isEmpty())
        .filter(used -> !constants(latest(used)).entrySet().containsAll(constants(used).entrySet()))
        .map(Class::getSimpleName)
        .toList();
  }

  private static Map<String, Object> constants(Class<?> type) {
    return Bytecode.of(type).map(code -> code.constants).orElse(Map.of());
  }

  private static Optional<List<String>> digests(Class<?> type) {
    return Bytecode.of(type).map(code -> code.digests);
  }

  /** The class that has taken this one's place, or else itself. */
  static Class<?> latest(Class<?> type) {
    return next(type).<Class<?>>map(Snippets::latest).orElse(type);
  }

  private static Optional<Class<?>> next(Class<?> type) {
    Matcher name = NAME.matcher(type.getName());
    if (!name.matches()) {
      return Optional.empty();
    }
    int version = name.group(2).chars().reduce(0, (sum, letter) -> LETTERS * sum + letter - 'A');
    return IntStream.rangeClosed(version + 1, version + VERSIONS_TRIED)
        .mapToObj(later -> name.group(1) + letters(later) + name.group(3))
        // By its module, so that no jar on the class path is searched.
        .<Class<?>>map(later -> Class.forName(type.getModule(), later))
        .filter(Objects::nonNull)
        .findFirst();
  }

  private static String letters(int version) {
    return version == 0 ? "" : letters(version / LETTERS) + (char) ('A' + version % LETTERS);
  }
}
