package org.overlaylab.sim.internal.code;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Within one method: which instructions made each operand, and which can follow which. */
final class DataFlow {
  /** Stands for the maker of a constructor's {@code this}. */
  static final AbstractInsnNode UNDER_CONSTRUCTION = new InsnNode(Opcodes.NOP);

  static final AbstractInsnNode UNKNOWN = new InsnNode(Opcodes.NOP);

  /** Stands for the maker of any other parameter. */
  static final class Parameter extends InsnNode {
    final Type type;

    Parameter(Type type) {
      super(Opcodes.NOP);
      this.type = type;
    }
  }

  /** An instruction takes a value as its operand of this number. */
  record Use(AbstractInsnNode by, int operand) {}

  final MethodNode method;
  private final Map<AbstractInsnNode, List<? extends SourceValue>> operands = new HashMap<>();
  private final Map<AbstractInsnNode, List<Use>> uses = new HashMap<>();
  private final List<BitSet> successors;

  DataFlow(String owner, MethodNode method) {
    this.method = method;
    successors = Stream.generate(BitSet::new).limit(method.instructions.size()).toList();
    try {
      new Analyzer<>(new Sources()) {
        @Override
        protected void newControlFlowEdge(int from, int to) {
          successors.get(from).set(to);
        }

        @Override
        protected boolean newControlFlowExceptionEdge(int from, int to) {
          newControlFlowEdge(from, to);
          return true;
        }
      }.analyze(owner, method);
    } catch (AnalyzerException e) {
      throw new AssertionError("The JVM has verified this method", e);
    }
    operands.forEach(
        (by, values) -> {
          for (int i = 0; i < values.size(); i++) {
            for (AbstractInsnNode source : values.get(i).insns) {
              uses.computeIfAbsent(source, key -> new ArrayList<>()).add(new Use(by, i));
            }
          }
        });
  }

  /** The instructions that may have made an operand. Copies and casts make nothing. */
  Set<AbstractInsnNode> sources(AbstractInsnNode instruction, int operand) {
    List<? extends SourceValue> values = operands.get(instruction);
    return values == null ? Set.of(UNKNOWN) : values.get(operand).insns;
  }

  List<Use> uses(AbstractInsnNode source) {
    return uses.getOrDefault(source, List.of());
  }

  /** Whether one instruction can run after another, without a third running in between. */
  boolean canFollow(AbstractInsnNode later, AbstractInsnNode earlier, AbstractInsnNode without) {
    BitSet seen = new BitSet();
    seen.set(method.instructions.indexOf(without));
    Deque<Integer> open = new ArrayDeque<>(List.of(method.instructions.indexOf(earlier)));
    while (!open.isEmpty()) {
      BitSet next = successors.get(open.remove());
      next.stream().filter(index -> !seen.get(index)).forEach(open::add);
      seen.or(next);
    }
    return seen.get(method.instructions.indexOf(later));
  }

  private final class Sources extends SourceInterpreter {
    Sources() {
      super(Opcodes.ASM9);
    }

    @Override
    public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
      boolean isNew = local == 0 && method.name.equals("<init>");
      return new SourceValue(type.getSize(), isNew ? UNDER_CONSTRUCTION : new Parameter(type));
    }

    @Override
    public SourceValue newExceptionValue(
        TryCatchBlockNode block, Frame<SourceValue> frame, Type type) {
      return new SourceValue(1, UNKNOWN);
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      return value;
    }

    @Override
    public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
      if (instruction.getOpcode() == Opcodes.CHECKCAST) {
        return value;
      }
      operands.put(instruction, List.of(value));
      return super.unaryOperation(instruction, value);
    }

    @Override
    public SourceValue binaryOperation(AbstractInsnNode instruction, SourceValue a, SourceValue b) {
      operands.put(instruction, List.of(a, b));
      return super.binaryOperation(instruction, a, b);
    }

    @Override
    public SourceValue ternaryOperation(
        AbstractInsnNode instruction, SourceValue a, SourceValue b, SourceValue c) {
      operands.put(instruction, List.of(a, b, c));
      return super.ternaryOperation(instruction, a, b, c);
    }

    @Override
    public SourceValue naryOperation(
        AbstractInsnNode instruction, List<? extends SourceValue> values) {
      operands.put(instruction, values);
      return super.naryOperation(instruction, values);
    }
  }
}
