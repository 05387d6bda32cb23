package org.overlaylab.sim.internal.code;

import java.io.Serializable;
import java.lang.invoke.CallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.overlaylab.sim.internal.code.Bytecode.Call;

/**
 * The place in a class where a lambda or method reference is made.
 *
 * @param shape a descriptor from what it captures to its interface
 * @param kind how the body is called, as a kind of method handle
 */
record Lambda(
    String home, String method, String shape, String erased, String exact, int kind, Call body)
    implements Serializable {

  private static final List<String> MEMBER_TAGS = List.of("METHODREF", "INTERFACEMETHODREF");
  private static final Pattern SUFFIX = Pattern.compile("\\$\\$Lambda.*");
  private static final Map<Class<?>, List<Lambda>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The class in whose code a lambda's class was written. */
  static Optional<Class<?>> homeOf(Class<?> type) {
    return Origins.find(SUFFIX.matcher(type.getName()).replaceAll(""), type);
  }

  /** The lambda that an instruction of this class makes, if it makes one. */
  static Optional<Lambda> at(String home, InvokeDynamicInsnNode site) {
    if (!site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
      return Optional.empty();
    }
    Handle body = (Handle) site.bsmArgs[1];
    String erased = site.bsmArgs[0].toString();
    String exact = site.bsmArgs[2].toString();
    return Optional.of(
        new Lambda(home, site.name, site.desc, erased, exact, body.getTag(), Call.of(body)));
  }

  /** The same place in a copy of its class that has other names for classes. */
  Lambda mapped(Remapper names) {
    Call call =
        new Call(names.map(body.owner()), body.name(), names.mapMethodDesc(body.descriptor()));
    UnaryOperator<String> map = names::mapMethodDesc;
    return new Lambda(
        names.map(home), method, map.apply(shape), map.apply(erased), map.apply(exact), kind, call);
  }

  Effects.Invocation invocation() {
    return Effects.invocation(body, kind);
  }

  /** The places where a lambda's class may have been made. The class does not say so itself. */
  static List<Lambda> candidates(Class<?> type) {
    return KNOWN.computeIfAbsent(type, Lambda::search);
  }

  private static List<Lambda> search(Class<?> type) {
    Type[] captured =
        Origins.instanceFields(type).stream()
            .map(field -> Type.getType(field.getType()))
            .toArray(Type[]::new);
    List<String> shapes =
        Stream.of(type.getInterfaces())
            .map(face -> Type.getMethodDescriptor(Type.getType(face), captured))
            .toList();
    List<Lambda> fitting =
        homeOf(type).flatMap(Bytecode::of).stream()
            .flatMap(code -> code.lambdas.stream())
            .filter(lambda -> shapes.contains(lambda.shape))
            .distinct()
            .toList();
    Set<Call> called = fitting.size() > 1 ? callsOf(type) : Set.of();
    return fitting.stream()
        .filter(lambda -> called.isEmpty() || called.contains(lambda.body))
        .toList();
  }

  /**
   * The methods in a class's constant pool. No public call gives them for a lambda, so this is
   * empty unless the JVM was opened, as the launcher does.
   */
  private static Set<Call> callsOf(Class<?> type) {
    Set<Call> members = new HashSet<>();
    try {
      java.lang.reflect.Method getter = Class.class.getDeclaredMethod("getConstantPool");
      if (!getter.trySetAccessible()) {
        return members;
      }
      Object pool = getter.invoke(type);
      Class<?> kind = pool.getClass();
      for (int item = 1; item < (Integer) kind.getMethod("getSize").invoke(pool); item++) {
        if (MEMBER_TAGS.contains(
            String.valueOf(kind.getMethod("getTagAt", int.class).invoke(pool, item)))) {
          String[] member =
              (String[]) kind.getMethod("getMemberRefInfoAt", int.class).invoke(pool, item);
          members.add(new Call(member[0], member[1], member[2]));
        }
      }
      return members;
    } catch (ReflectiveOperationException e) {
      return Set.of();
    }
  }

  /** Makes it anew, with full access to its home. */
  Object make(MethodHandles.Lookup lookup, @Nullable Object[] captured) throws Throwable {
    ClassLoader loader = lookup.lookupClass().getClassLoader();
    Class<?> owner = Class.forName(body.owner().replace('/', '.'), false, loader);
    Function<String, MethodType> types =
        text -> MethodType.fromMethodDescriptorString(text, loader);
    MethodType type = types.apply(body.descriptor());
    MethodHandle handle =
        switch (kind) {
          case Opcodes.H_INVOKESTATIC -> lookup.findStatic(owner, body.name(), type);
          case Opcodes.H_NEWINVOKESPECIAL -> lookup.findConstructor(owner, type);
          case Opcodes.H_INVOKESPECIAL -> lookup.findSpecial(owner, body.name(), type, owner);
          default -> lookup.findVirtual(owner, body.name(), type);
        };
    CallSite site =
        LambdaMetafactory.metafactory(
            lookup, method, types.apply(shape), types.apply(erased), handle, types.apply(exact));
    Object made = site.getTarget().invokeWithArguments(captured);
    KNOWN.put(made.getClass(), List.of(this));
    return made;
  }
}
