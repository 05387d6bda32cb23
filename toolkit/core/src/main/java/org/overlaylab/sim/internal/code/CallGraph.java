package org.overlaylab.sim.internal.code;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;
import org.overlaylab.sim.internal.code.Bytecode.Call;
import org.overlaylab.sim.internal.code.Effects.Access;
import org.overlaylab.sim.internal.code.Effects.Invocation;
import org.overlaylab.sim.internal.code.Effects.Operand;

/**
 * The user's methods that may run, and the sum of their effects. It is a rapid type analysis (Bacon
 * and Sweeney, 1996): a call may lead to a method of its name in any class that has instances.
 */
final class CallGraph {
  /** Some code changes an object of this type. */
  record Write(Class<?> type, Operand target, boolean byLibrary) {
    /** A library can change the user's own objects only by calling their code. */
    boolean mayHit(Class<?> other) {
      return type.isAssignableFrom(other)
          && !(byLibrary && Origins.isUsers(other) && ObjectKind.of(other) == ObjectKind.OBJECT);
    }
  }

  private static final int MOST_METHODS = 3000;

  /** The user's classes, numbered as they were met. */
  final Map<Class<?>, Integer> classes = new LinkedHashMap<>();

  final Map<Field, Set<Access>> variables = new LinkedHashMap<>();
  final Set<Write> writes = new HashSet<>();
  final Set<String> borrowedFields = new HashSet<>();

  /** The methods and classes that have since been declared otherwise. */
  final Set<String> outdated = new TreeSet<>();

  /** Each reason completes the words "your code …". */
  final List<String> unknown = new ArrayList<>();

  final List<String> outside = new ArrayList<>();
  final List<String> unreadable = new ArrayList<>();

  /** Equal for equal code, in whichever snippets it stands. */
  final StringBuilder summary = new StringBuilder();

  final Set<Class<?>> lookedUp = new HashSet<>();
  boolean comparesReferences;

  /** Whether it uses fields or arrays by reflection, and so may change anything. */
  boolean reflects;

  private final Consumer<Field> onVariable;

  /** The classes with instances, each with the names by which a library can call them. */
  private final Map<Class<?>, Set<String>> live = new LinkedHashMap<>();

  private final Set<String> calledNames = new HashSet<>();
  private final Set<MethodNode> reached = new HashSet<>();
  private final Deque<Runnable> open = new ArrayDeque<>();

  CallGraph(Consumer<Field> onVariable) {
    this.onVariable = onVariable;
  }

  /** Follows all that has been added. */
  void complete() {
    while (!open.isEmpty()) {
      open.remove().run();
    }
  }

  /** Adds a class of which there is an instance. */
  void addInstance(Class<?> type) {
    if (Origins.isUsers(type) && !live.containsKey(type)) {
      live.put(
          type,
          Stream.concat(Origins.lineage(type), Stream.of(Object.class))
              .filter(parent -> !Origins.isUsers(parent))
              .flatMap(parent -> Stream.of(parent.getDeclaredMethods()))
              .map(Method::getName)
              .collect(Collectors.toSet()));
      Origins.lineage(type).forEach(this::addClass);
      dispatchTo(type);
    }
  }

  private void dispatchTo(Class<?> type) {
    Set<String> callbacks = live.getOrDefault(type, Set.of());
    for (Class<?> level : Origins.lineage(type).filter(Origins::isUsers).toList()) {
      Bytecode.of(level).stream()
          .flatMap(code -> code.methods.stream())
          .filter(method -> (method.access & Opcodes.ACC_STATIC) == 0)
          .filter(method -> calledNames.contains(method.name) || callbacks.contains(method.name))
          .forEach(method -> addMethod(level, method));
    }
  }

  void addClass(Class<?> type) {
    if (!Origins.isUsers(type) || classes.putIfAbsent(type, classes.size()) != null) {
      return;
    }
    if (Bytecode.of(type).isEmpty()) {
      unreadable.add("uses the class " + type.getSimpleName() + ", whose file cannot be read");
    }
    outdated.addAll(Snippets.changedConstants(type));
    // Its static initialiser must not run, and change what others read, in the midst of a run.
    Origins.initialize(type);
    Origins.lineage(type).forEach(level -> summary.append(Snippets.unnumbered(level.getName())));
    Origins.instanceFields(type).forEach(field -> summary.append(field.getName()).append(' '));
    if (type.isEnum()) {
      // The JDK finds its constants by reflection, as in valueOf and EnumSet.allOf.
      Stream.of(type.getDeclaredFields())
          .filter(Field::isEnumConstant)
          .forEach(constant -> addVariable(constant, Access.READS));
    }
  }

  private void addMethod(Class<?> type, MethodNode method) {
    addClass(type);
    if (reached.size() == MOST_METHODS) {
      unreadable.add("calls into a library that is too large to read, at " + type.getSimpleName());
    }
    if (reached.size() <= MOST_METHODS && reached.add(method)) {
      open.add(() -> follow(type, Bytecode.of(type).orElseThrow(), method));
    }
  }

  private void follow(Class<?> type, Bytecode code, MethodNode method) {
    summary.append(classes.get(type)).append(code.digests.get(code.methods.indexOf(method)));
    if ((method.access & Opcodes.ACC_NATIVE) != 0) {
      unknown.add("calls the native method " + method.name);
    }
    // A lambda's body is as old as the lambda, whose variable may since hold another.
    if (!method.name.startsWith("lambda$") && Snippets.isRedefined(type)) {
      outdated.add(Snippets.isWrapper(type) ? method.name + "(…)" : type.getSimpleName());
    }
    Effects effects = code.effectsOf(method);
    comparesReferences |= effects.comparesReferences;
    borrowedFields.addAll(effects.borrowedFields);
    effects.lookedUp.forEach(key -> find(key, type).ifPresent(lookedUp::add));
    effects.calls.forEach(call -> addCall(call, type));
    for (Type named : effects.types) {
      find(named, type).filter(Class::isInterface).ifPresent(this::addInstance);
      find(named, type).filter(Class::isEnum).ifPresent(this::addClass);
    }
    for (Operand target : effects.stores) {
      find(target.type(), type).ifPresent(changed -> writes.add(new Write(changed, target, false)));
    }
    for (Effects.VariableUse use : effects.variables) {
      find(Type.getObjectType(use.owner()), type).stream()
          .flatMap(Origins::lineage)
          .flatMap(level -> Stream.of(level.getDeclaredFields()))
          .filter(field -> field.getName().equals(use.name()))
          .findFirst()
          .ifPresent(field -> addVariable(field, use.access()));
    }
  }

  private void addVariable(Field field, Access access) {
    Class<?> owner = field.getDeclaringClass();
    if (Origins.isUsers(owner) && !field.getName().equals("$assertionsDisabled")) {
      addClass(owner);
      summary.append(classes.get(owner)).append(field.getName());
      Set<Access> known = variables.computeIfAbsent(field, key -> EnumSet.noneOf(Access.class));
      if (known.isEmpty()) {
        onVariable.accept(field);
      }
      known.add(access);
    } else if (access == Access.SETS) {
      unknown.add("sets " + owner.getSimpleName() + "." + field.getName());
    }
  }

  void addCall(Invocation invocation, Class<?> from) {
    Call call = invocation.call();
    Class<?> owner = find(Type.getObjectType(call.owner()), from).orElse(null);
    if (owner == null) {
      return;
    } else if (!Origins.isUsers(owner)) {
      addLibraryCall(invocation, call.owner(), from);
      return;
    }
    addClass(owner);
    summary.append(classes.get(owner)).append(' ');
    if (call.name().equals("<init>")) {
      addInstance(owner);
    } else if (!invocation.isStatic() && calledNames.add(call.name())) {
      List.copyOf(live.keySet()).forEach(this::dispatchTo);
    }
    for (Class<?> level : Origins.lineage(owner).toList()) {
      if (Origins.isUsers(level)) {
        Optional<MethodNode> method = Bytecode.of(level).flatMap(code -> code.method(call));
        if (method.isPresent()) {
          addMethod(level, method.get());
          return;
        }
      } else if (Stream.of(level.getDeclaredMethods())
          .anyMatch(method -> method.getName().equals(call.name()))) {
        addLibraryCall(invocation, Type.getInternalName(level), from);
        return;
      }
    }
  }

  private void addLibraryCall(Invocation invocation, String owner, Class<?> from) {
    Call call = new Call(owner, invocation.call().name(), invocation.call().descriptor());
    Library.Kind kind = Library.kindOf(call);
    if (kind != Library.Kind.PURE) {
      String type = owner.substring(owner.lastIndexOf('/') + 1);
      String called = call.name().equals("<init>") ? "new " + type : type + "." + call.name();
      (kind == Library.Kind.UNKNOWN ? unknown : outside).add("calls " + called);
      reflects |= kind == Library.Kind.UNKNOWN && type.matches("(Field|Array|\\w*Handle).*");
    }
    Invocation resolved = new Invocation(call, invocation.isStatic(), invocation.operands());
    comparesReferences |= Library.comparesReferences(resolved);
    for (Operand target : Library.changedBy(resolved)) {
      find(target.type(), from).stream()
          .flatMap(Library::behind)
          .forEach(type -> writes.add(new Write(type, target, true)));
    }
  }

  private Optional<Class<?>> find(Type type, Class<?> from) {
    if (type.getSort() != Type.OBJECT && type.getSort() != Type.ARRAY) {
      return Optional.empty();
    }
    Optional<Class<?>> found = Origins.find(type.getInternalName(), from);
    if (found.isEmpty()) {
      unreadable.add("uses the class " + type.getClassName() + ", which is missing");
    }
    return found;
  }
}
