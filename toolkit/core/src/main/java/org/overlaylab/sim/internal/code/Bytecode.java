package org.overlaylab.sim.internal.code;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** A class file and its methods. */
final class Bytecode {
  /** A method that is called, or that is the body of a lambda. */
  record Call(String owner, String name, String descriptor) implements Serializable {
    static Call of(Handle handle) {
      return new Call(handle.getOwner(), handle.getName(), handle.getDesc());
    }
  }

  /** A class never changes: JShell makes a new one for a snippet that is entered again. */
  private static final ClassValue<Optional<Bytecode>> READ = Origins.perClass(Bytecode::read);

  private static final Map<Class<?>, byte[]> MADE_HERE = new ConcurrentHashMap<>();
  private static final int CLASS_ENTRY = 7;

  final byte[] bytes;
  final List<MethodNode> methods;
  final List<Lambda> lambdas = new ArrayList<>();

  /** Every class that it names. */
  final Set<String> names = new TreeSet<>();

  final List<String> pooledClasses = new ArrayList<>();

  /** The values of its constants, by their names. */
  final Map<String, Object> constants = new HashMap<>();

  /** For each method, that of its code without line numbers or JShell's numbering. */
  final List<String> digests;

  private final String name;
  private final Map<MethodNode, Effects> effects = new ConcurrentHashMap<>();

  private Bytecode(byte[] bytes) {
    this.bytes = bytes;
    ClassNode node = new ClassNode();
    ClassReader reader = new ClassReader(bytes);
    // The compiler puts a constant's value in the code, and leaves only its class in the pool.
    for (int item = 1; item < reader.getItemCount(); item++) {
      int at = reader.getItem(item);
      if (at > 0 && reader.readByte(at - 1) == CLASS_ENTRY) {
        pooledClasses.add(reader.readUTF8(at, new char[reader.getMaxStringLength()]));
      }
    }
    reader.accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    name = node.name;
    methods = node.methods;
    node.fields.stream()
        .filter(field -> field.value != null)
        .forEach(field -> constants.put(field.name, field.value));
    for (AbstractInsnNode instruction : instructions(methods)) {
      if (instruction instanceof InvokeDynamicInsnNode site) {
        Lambda.at(name, site).ifPresent(lambdas::add);
      }
    }
    ClassNode lasting = new ClassNode();
    Remapper unnumbered =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String type) {
            names.add(type);
            return Snippets.unnumbered(type);
          }
        };
    node.accept(new ClassRemapper(lasting, unnumbered));
    digests = lasting.methods.stream().map(Bytecode::digest).toList();
  }

  /** Empty if the class's loader does not give its file, or the file is too new to read. */
  static Optional<Bytecode> of(Class<?> type) {
    return READ.get(type);
  }

  /** For a class that was made here, and so has no file. */
  static void register(Class<?> type, byte[] file) {
    MADE_HERE.put(type, file);
  }

  private static Optional<Bytecode> read(Class<?> type) {
    if (MADE_HERE.containsKey(type)) {
      return Optional.of(new Bytecode(Objects.requireNonNull(MADE_HERE.remove(type))));
    }
    try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
      return in == null
          ? Snippets.fileInJJava(type).map(Bytecode::new)
          : Optional.of(new Bytecode(in.readAllBytes()));
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  Optional<MethodNode> method(Call call) {
    return methods.stream()
        .filter(method -> method.name.equals(call.name()) && method.desc.equals(call.descriptor()))
        .findFirst();
  }

  /** Whether any method reads this instance field. */
  boolean reads(Field field) {
    return instructions(methods).stream()
        .filter(each -> each.getOpcode() == Opcodes.GETFIELD)
        .anyMatch(each -> ((FieldInsnNode) each).name.equals(field.getName()));
  }

  static List<AbstractInsnNode> instructions(List<MethodNode> methods) {
    return methods.stream().flatMap(method -> Stream.of(method.instructions.toArray())).toList();
  }

  Effects effectsOf(MethodNode method) {
    return effects.computeIfAbsent(method, key -> new Effects(new DataFlow(name, method)));
  }

  private static String digest(MethodNode method) {
    ClassWriter alone = new ClassWriter(0);
    alone.visit(Opcodes.V17, 0, "Alone", null, "java/lang/Object", null);
    method.accept(alone);
    return DigestUtils.sha256Hex(alone.toByteArray());
  }
}
