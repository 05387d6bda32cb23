package org.overlaylab.sim.internal.code;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.overlaylab.sim.internal.code.Bytecode.Call;

/**
 * Binds a lambda to the newest declarations. JShell recompiles the methods and classes that use
 * what has been declared again, but not a lambda that has already been made.
 */
public final class Rebinding extends Remapper {
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final String LOOKUP = "lookup$";

  private final Class<?> home;
  private final String oldName;
  private final String newName;

  private Rebinding(Class<?> home) {
    super(Opcodes.ASM9);
    this.home = home;
    oldName = Type.getInternalName(home);
    newName = oldName + "$Latest" + COUNT.incrementAndGet();
  }

  /** The same lambda in a class of its own, or the value itself if that cannot be made. */
  public static @Nullable Object of(@Nullable Object value) {
    Class<?> type = value == null ? Object.class : value.getClass();
    Class<?> home = type.isHidden() ? Lambda.homeOf(type).orElse(type) : type;
    if (value == null || !Snippets.isWrapper(home) || Lambda.candidates(type).size() != 1) {
      return value;
    }
    @Nullable Object[] captured =
        Stream.of(ObjectKind.OBJECT.parts(value)).map(Rebinding::of).toArray();
    try {
      return new Rebinding(home).make(Lambda.candidates(type).get(0), captured);
    } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
      return value; // It would have to be compiled again, as when a method has other parameters.
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public String map(String name) {
    if (name.equals(oldName) || name.startsWith(oldName + "$")) {
      return newName + name.substring(oldName.length());
    }
    return Origins.find(name, home).map(Snippets::latest).map(Type::getInternalName).orElse(name);
  }

  private Object make(Lambda lambda, @Nullable Object[] captured) throws Throwable {
    MethodHandles.Lookup beside = MethodHandles.privateLookupIn(home, MethodHandles.lookup());
    List<ClassNode> nodes = new ArrayList<>();
    for (String name : Bytecode.of(home).orElseThrow().names) {
      if (map(name).startsWith(newName)) {
        ClassNode node = copyOf(Origins.find(name, home).orElseThrow());
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        byte[] file = writer.toByteArray();
        Bytecode.register(beside.defineClass(file), file);
        nodes.add(node);
      }
    }
    for (ClassNode node : nodes) {
      requireLinked(node);
    }
    Method lookup = Origins.find(newName, home).orElseThrow().getMethod(LOOKUP);
    lookup.setAccessible(true);
    return lambda.mapped(this).make((MethodHandles.Lookup) lookup.invoke(null), captured);
  }

  /** Of the snippet's own class only the lambdas are kept, and it gives out its full access. */
  private ClassNode copyOf(Class<?> type) throws ReflectiveOperationException {
    if (!Snippets.changedConstants(type).isEmpty()) {
      throw new NoSuchFieldException("Its code holds a constant's old value");
    }
    ClassNode node = new ClassNode();
    byte[] file = Bytecode.of(type).orElseThrow(ClassNotFoundException::new).bytes;
    new ClassReader(file).accept(new ClassRemapper(node, this), 0);
    if (type == home) {
      node.fields.clear();
      node.methods.removeIf(method -> !method.name.startsWith("lambda$"));
      String lookup = MethodType.methodType(MethodHandles.Lookup.class).toMethodDescriptorString();
      MethodVisitor code =
          node.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, LOOKUP, lookup, null, null);
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC, Type.getInternalName(MethodHandles.class), "lookup", lookup, false);
      code.visitInsn(Opcodes.ARETURN);
      code.visitMaxs(1, 0);
    }
    return node;
  }

  /** The JVM would find a missing member only in the midst of a run. */
  private void requireLinked(ClassNode node) throws NoSuchMethodException {
    List<Call> members = new ArrayList<>();
    for (AbstractInsnNode each : Bytecode.instructions(node.methods)) {
      if (each instanceof MethodInsnNode call) {
        members.add(new Call(call.owner, call.name, call.desc));
      } else if (each instanceof FieldInsnNode field) {
        members.add(new Call(field.owner, field.name, field.desc));
      } else if (each instanceof InvokeDynamicInsnNode site) {
        Lambda.at(node.name, site).ifPresent(lambda -> members.add(lambda.body()));
      }
    }
    for (Call member : members) {
      Class<?> owner = Origins.find(member.owner(), home).orElseThrow(NoSuchMethodException::new);
      if (Origins.isUsers(owner) && Origins.lineage(owner).noneMatch(level -> has(level, member))) {
        throw new NoSuchMethodException(member.name());
      }
    }
  }

  private static boolean has(Class<?> type, Call member) {
    List<String> all = new ArrayList<>();
    Stream.of(type.getDeclaredMethods())
        .forEach(m -> all.add(m.getName() + Type.getMethodDescriptor(m)));
    Stream.of(type.getDeclaredConstructors())
        .forEach(c -> all.add("<init>" + Type.getConstructorDescriptor(c)));
    Stream.of(type.getDeclaredFields())
        .forEach(f -> all.add(f.getName() + Type.getDescriptor(f.getType())));
    return all.contains(member.name() + member.descriptor());
  }
}
