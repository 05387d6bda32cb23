package org.overlaylab.sim.internal.code;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.overlaylab.sim.internal.code.Bytecode.Call;

/** What one method calls, which variables it uses, and which objects it changes. */
final class Effects {
  /** How new an object is where the method works on it. */
  enum Age {
    /** The method made it, and has not yet handed it to anyone. */
    PRIVATE,
    /** The method made it. */
    NEW,
    UNKNOWN
  }

  /**
   * An object that the method works on.
   *
   * @param field the name of the instance field from which it came; or empty
   */
  record Operand(Type type, Age age, String field) {}

  /** A call with its operands, of which a receiver is the first. */
  record Invocation(Call call, boolean isStatic, List<Operand> operands) {}

  /** What a method does with a static field. JShell's variables are such fields. */
  enum Access {
    SETS,
    READS,
    /** It only adds to what is there, as to a count or a log, and never acts on it. */
    ADDS
  }

  record VariableUse(String owner, String name, Access access) {}

  /** The arrays of the store instructions, in the order of their opcodes. */
  private static final List<String> ARRAYS =
      List.of("[I", "[J", "[F", "[D", "[Ljava/lang/Object;", "[B", "[C", "[S");

  final List<Invocation> calls = new ArrayList<>();
  final List<VariableUse> variables = new ArrayList<>();

  /** The objects and arrays into which it stores. */
  final List<Operand> stores = new ArrayList<>();

  /** The class literals that it names, and the interfaces of its lambdas. */
  final List<Type> types = new ArrayList<>();

  /** The names of the instance fields that it sets to an object that it did not make. */
  final Set<String> borrowedFields = new HashSet<>();

  /** The types of the parameters that it looks up in a set or a map. */
  final List<Type> lookedUp = new ArrayList<>();

  boolean comparesReferences;

  private final DataFlow flow;

  Effects(DataFlow flow) {
    this.flow = flow;
    flow.method.instructions.forEach(this::add);
  }

  private void add(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    comparesReferences |= opcode == Opcodes.IF_ACMPEQ || opcode == Opcodes.IF_ACMPNE;
    if (instruction instanceof FieldInsnNode field) {
      addField(field);
    } else if (instruction instanceof MethodInsnNode call) {
      Call called = new Call(call.owner, call.name, call.desc);
      boolean isStatic = opcode == Opcodes.INVOKESTATIC;
      List<Type> types = operandTypes(called, isStatic);
      List<Operand> operands =
          IntStream.range(0, types.size()).mapToObj(i -> operand(call, i, types.get(i))).toList();
      calls.add(new Invocation(called, isStatic, operands));
      if (Library.looksUp(called) && soleSource(call, 1) instanceof DataFlow.Parameter key) {
        lookedUp.add(key.type);
      }
    } else if (instruction instanceof InvokeDynamicInsnNode site) {
      Lambda.at("", site).ifPresent(lambda -> calls.add(lambda.invocation()));
      types.add(Type.getReturnType(site.desc));
    } else if (instruction instanceof LdcInsnNode load && load.cst instanceof Type literal) {
      types.add(literal);
    } else if (isArrayStore(instruction)) {
      List<String> arrays = List.of(ARRAYS.get(opcode - Opcodes.IASTORE));
      if (opcode == Opcodes.BASTORE) {
        // It serves arrays of bytes and of Booleans, which only a field's type tells apart.
        arrays =
            soleSource(instruction, 0) instanceof FieldInsnNode field
                ? List.of(field.desc)
                : List.of("[B", "[Z");
      }
      arrays.forEach(array -> stores.add(operand(instruction, 0, Type.getType(array))));
    }
  }

  private void addField(FieldInsnNode field) {
    if (field.getOpcode() == Opcodes.PUTFIELD) {
      stores.add(operand(field, 0, Type.getObjectType(field.owner)));
      if (!flow.sources(field, 1).stream().allMatch(Effects::allocates)) {
        borrowedFields.add(field.name);
      }
    } else if (field.getOpcode() == Opcodes.PUTSTATIC) {
      variables.add(new VariableUse(field.owner, field.name, Access.SETS));
    } else if (field.getOpcode() == Opcodes.GETSTATIC) {
      boolean adds = onlyAdds(field, field, new HashSet<>());
      variables.add(new VariableUse(field.owner, field.name, adds ? Access.ADDS : Access.READS));
    }
  }

  /** A call through a method handle, whose operands may be any objects. */
  static Invocation invocation(Call call, int kind) {
    boolean isStatic = kind == Opcodes.H_INVOKESTATIC;
    List<Operand> operands = new ArrayList<>();
    for (Type type : operandTypes(call, isStatic)) {
      boolean isNew = operands.isEmpty() && kind == Opcodes.H_NEWINVOKESPECIAL;
      operands.add(new Operand(type, isNew ? Age.PRIVATE : Age.UNKNOWN, ""));
    }
    return new Invocation(call, isStatic, operands);
  }

  private static List<Type> operandTypes(Call call, boolean isStatic) {
    List<Type> types = new ArrayList<>(List.of(Type.getArgumentTypes(call.descriptor())));
    if (!isStatic) {
      types.add(0, Type.getObjectType(call.owner()));
    }
    return types;
  }

  private Operand operand(AbstractInsnNode user, int index, Type type) {
    AbstractInsnNode source = soleSource(user, index);
    if (source.equals(DataFlow.UNDER_CONSTRUCTION)
        || (allocates(source) && isPrivateAt(source, user))) {
      return new Operand(type, Age.PRIVATE, "");
    } else if (flow.sources(user, index).stream().allMatch(Effects::allocates)) {
      return new Operand(type, Age.NEW, "");
    }
    if (source instanceof MethodInsnNode call
        && call.name.equals("valueOf")
        && call.owner.startsWith("java/lang/")) {
      return new Operand(Type.getReturnType(call.desc), Age.NEW, "");
    }
    boolean fromField = source.getOpcode() == Opcodes.GETFIELD;
    return new Operand(type, Age.UNKNOWN, fromField ? ((FieldInsnNode) source).name : "");
  }

  /** The one instruction that can have made an operand, or else a stand-in that does nothing. */
  private AbstractInsnNode soleSource(AbstractInsnNode user, int index) {
    Set<AbstractInsnNode> sources = flow.sources(user, index);
    return sources.size() == 1 ? sources.iterator().next() : DataFlow.UNKNOWN;
  }

  private static boolean allocates(AbstractInsnNode source) {
    return switch (source.getOpcode()) {
      case Opcodes.NEW, Opcodes.NEWARRAY, Opcodes.ANEWARRAY, Opcodes.MULTIANEWARRAY -> true;
      default -> source instanceof MethodInsnNode call && Library.allocates(call.owner, call.name);
    };
  }

  private boolean isPrivateAt(AbstractInsnNode allocation, AbstractInsnNode user) {
    return flow.uses(allocation).stream()
        .noneMatch(use -> handsOn(use) && flow.canFollow(user, use.by(), allocation));
  }

  /** A library's method that returns an object may return a view of its receiver. */
  private static boolean handsOn(DataFlow.Use use) {
    if (use.by() instanceof MethodInsnNode call) {
      boolean returnsView = Type.getReturnType(call.desc).getSort() == Type.OBJECT;
      return use.operand() > 0
          || !(call.name.equals("<init>") || (Origins.isLibrary(call.owner) && !returnsView));
    }
    return use.operand() > 0
        || !(loadsPart(use.by())
            || storesPart(use.by())
            || use.by().getOpcode() == Opcodes.ARRAYLENGTH);
  }

  /** Whether a value that comes from a variable goes nowhere but back into that variable. */
  private boolean onlyAdds(
      AbstractInsnNode value, FieldInsnNode variable, Set<AbstractInsnNode> followed) {
    for (DataFlow.Use use : followed.add(value) ? flow.uses(value) : List.<DataFlow.Use>of()) {
      AbstractInsnNode by = use.by();
      boolean goesBack = (storesPart(by) || by instanceof FieldInsnNode) && isIn(by, variable);
      boolean goesOn =
          (by.getOpcode() >= Opcodes.IADD && by.getOpcode() <= Opcodes.I2S)
              || (use.operand() == 0 && loadsPart(by))
              || (use.operand() == 0
                  && by instanceof MethodInsnNode call
                  && Library.onlyAdds(call.owner, call.name));
      if (goesOn ? !onlyAdds(by, variable, followed) : !goesBack) {
        return false;
      }
    }
    return true;
  }

  /** Whether an instruction works on the variable, or on one of its elements or fields. */
  private boolean isIn(AbstractInsnNode instruction, FieldInsnNode variable) {
    if (loadsPart(instruction) || storesPart(instruction)) {
      return isIn(soleSource(instruction, 0), variable);
    }
    return instruction instanceof FieldInsnNode field
        && field.owner.equals(variable.owner)
        && field.name.equals(variable.name);
  }

  private static boolean loadsPart(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    return opcode == Opcodes.GETFIELD || (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD);
  }

  private static boolean storesPart(AbstractInsnNode instruction) {
    return instruction.getOpcode() == Opcodes.PUTFIELD || isArrayStore(instruction);
  }

  private static boolean isArrayStore(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.IASTORE && instruction.getOpcode() <= Opcodes.SASTORE;
  }
}
