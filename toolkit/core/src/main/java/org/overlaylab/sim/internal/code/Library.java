package org.overlaylab.sim.internal.code;

import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.objectweb.asm.Type;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.code.Bytecode.Call;
import org.overlaylab.sim.internal.code.Effects.Age;
import org.overlaylab.sim.internal.code.Effects.Invocation;
import org.overlaylab.sim.internal.code.Effects.Operand;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * What is known of the calls into the JDK, the toolkit and its libraries. A call that is not listed
 * may do anything.
 */
final class Library {
  /** What a call's outcome rests on. */
  enum Kind {
    /** Its operands alone. */
    PURE,
    /** Also the clock, chance or a file, which it leaves as they are. */
    READS_OUTSIDE,
    UNKNOWN
  }

  /** These match {@code owner.name descriptor}, and the first that matches holds. */
  private static final Pattern OUTSIDE =
      anyOf(
          "java/lang/(System\\.(currentTimeMillis|nanoTime|getenv|getProperty|identityHashCode)) .*",
          "java/lang/(\\w*Math\\.random|Integer\\.getInteger|Long\\.getLong|Boolean\\.getBoolean) .*",
          "java/lang/Thread\\.(currentThread|getName|getId|threadId|sleep|isInterrupted) .*",
          "java/util/((Splittable)?Random\\.<init> \\(\\)V|UUID\\.randomUUID .*)",
          "java/util/(Collections\\.shuffle \\(Ljava/util/List;\\)V|random/\\w+\\.(of|getDefault) .*)",
          "java/util/concurrent/(ThreadLocalRandom|CountDownLatch|CyclicBarrier|TimeUnit)\\..*",
          "java/time/\\w+\\.(now|system\\w*) .*",
          "java/nio/file/Files\\.(read\\w*|lines|exists|size) .*",
          "tech/tablesaw/.*\\.(sample\\w*|stratified\\w*) .*",
          "org/overlaylab/\\w+/(Topologies\\.read|Churn\\.trace|Datasets\\.\\w+) .*",
          "org/overlaylab/\\w+/(Setup|Interact|Interact\\$Values|Sweep)\\..*");

  private static final Pattern IMPURE =
      anyOf(
          ".*\\.(read|write|wait|notify\\w*|parallel\\w*|setDefault|toFile|toRealPath) .*",
          "org/overlaylab/.*/internal/.*");

  private static final Pattern PURE =
      anyOf(
          "\\[.*\\.clone .*",
          "java/lang/(Object|Record|Enum|String|StringBuilder|CharSequence|Comparable|Iterable)\\..*",
          "java/lang/(Number|Boolean|Byte|Character|Short|Integer|Long|Float|Double|\\w*Math)\\..*",
          "java/lang/(Runnable|AutoCloseable|Throwable|\\w*Exception|\\w*Error)\\..*",
          "java/lang/Class\\.(getName|getSimpleName|isInstance|cast|desiredAssertionStatus) .*",
          "java/lang/System\\.(arraycopy|lineSeparator) .*",
          "java/io/PrintStream\\.(print\\w*|format|flush) .*",
          "java/(math/\\w+|time/(Duration|Instant)|nio/file/Path|nio/ByteBuffer)\\..*",
          "java/util/(\\w*(Collection|List|Set|Map|Queue|Deque|Iterator)(\\$\\w+)?|Stack|Vector)\\..*",
          "java/util/(Arrays|Collections|Objects|Comparator|Optional\\w*|StringJoiner|UUID)\\..*",
          "java/util/(\\w*Random|\\w+SummaryStatistics|HexFormat|\\w*Exception)\\..*",
          "java/util/(function|stream|regex|random|concurrent/atomic)/.*",
          "java/util/concurrent/(Concurrent|CopyOnWrite)\\w+(\\$\\w+)?\\..*",
          "tech/tablesaw/(api|columns|selection|aggregate|table)/.*",
          "org/jgrapht/(Graphs?\\.|graph/|traverse/|alg/(shortestpath|connectivity|spanning)/).*",
          "org/hipparchus/(stat|special|distribution|util)/.*",
          "org/overlaylab/(sim|topology|proximity|engine|overlay|protocol|workload|pass)/.*",
          "org/overlaylab/experiment/(Point|Stats|Interval)\\..*");

  /** The names of methods that change none of their operands. */
  private static final Pattern READING =
      anyOf(
          "get(?!And|Chars|Bytes|Then)\\w*|(contains|is|has|peek|copyOf|unmodifiable)\\w*",
          "(first|last|floor|ceiling|higher|lower)(Key|Entry)?|(head|tail|sub)(Set|Map|List)",
          "size|length|charAt|indexOf|lastIndexOf|binarySearch|frequency|cardinality|intersects",
          "next(Set|Clear)Bit|iterator|stream|forEach|keySet|entrySet|values|asList|clone",
          "(deep)?([eE]quals|[hH]ashCode|[tT]oString)|compare(To)?|\\w+Value|(m(in|ax)|sum|mean)",
          "of|valueOf|join|format(ted)?|create|copy|where|rowCount|name|column\\w*|[a-z]+Column");

  /** Those that {@link #READING} would take in by mistake. */
  private static final Pattern WRITING = anyOf("setValue|(add|insert|remove|replace)Column");

  private static final Pattern ADDING =
      anyOf(
          "add(All|AndGet)?|put|merge|set|append|increment(AndGet)?|getAnd(Add|Increment)",
          "print\\w*|write|newLine|flush|log|info|fine|warning|accept");

  /** Those that change their receiver, and only read their arguments. */
  private static final Pattern FILLING =
      anyOf("(add|put|remove|retain)All|append|x?or|and(Not)?|put\\w*|merge|compute\\w*|sort");

  /** These match {@code owner.name}. */
  private static final Pattern COMPARING =
      anyOf(
          ".*\\.(equals|(identityH|h)ashCode|contains\\w*|(lastI|i)ndexOf|remove\\w*|retainAll)",
          "java/util/[\\w/]*(Set|Map|Collection)\\.(add\\w*|put\\w*|get\\w*|compute\\w*|merge|replace|of|copyOf)",
          "java/util/(\\w*Set\\.<init>|Collections\\.(frequency|disjoint)|stream/\\w+\\.(distinct|collect))",
          "org/jgrapht/.*");

  private static final Pattern KEYS = anyOf(".|Ljava/lang/(String|Integer|Long);");

  private Library() {}

  private static Pattern anyOf(String... alternatives) {
    return Pattern.compile(String.join("|", alternatives));
  }

  static Kind kindOf(Call call) {
    String text = call.owner() + "." + call.name() + " " + call.descriptor();
    if (OUTSIDE.matcher(text).matches()) {
      return Kind.READS_OUTSIDE;
    }
    return PURE.matcher(text).matches() && !IMPURE.matcher(text).matches()
        ? Kind.PURE
        : Kind.UNKNOWN;
  }

  /** Whether it returns an object that nobody else holds. */
  static boolean allocates(String owner, String name) {
    return (name.equals("clone") && Origins.isLibrary(owner))
        || (name.startsWith("copyOf") && owner.equals("java/util/Arrays"))
        || (name.equals("neighbors") && owner.equals("org/overlaylab/engine/Peer"));
  }

  static boolean onlyAdds(String owner, String name) {
    return owner.startsWith("java/")
        && !owner.startsWith("java/util/function/")
        && ADDING.matcher(name).matches();
  }

  /** Whether it may tell two objects of equal content apart. */
  static boolean comparesReferences(Invocation invocation) {
    Call call = invocation.call();
    List<Operand> operands = invocation.operands();
    // A key that is a number or a string can only be equal to another such.
    boolean byValue =
        !invocation.isStatic()
            && operands.size() > 1
            && KEYS.matcher(operands.get(1).type().getDescriptor()).matches();
    boolean isEmpty = call.name().equals("<init>") && operands.size() == 1;
    return !byValue && !isEmpty && COMPARING.matcher(call.owner() + "." + call.name()).matches();
  }

  /** Whether it looks its first argument up in a collection or a map. */
  static boolean looksUp(Call call) {
    return (call.owner() + "." + call.name() + call.descriptor())
        .matches(
            "java/util/\\w*(Set\\.add|Map\\.(get|put)\\w*|\\.contains(Key)?)\\(Ljava/lang/Object;.*");
  }

  /** The operands that a call may change. */
  static List<Operand> changedBy(Invocation invocation) {
    String owner = invocation.call().owner();
    String name = invocation.call().name();
    List<Operand> operands = invocation.operands();
    if (owner.startsWith("org/overlaylab/") && !owner.equals(Type.getInternalName(Rng.class))) {
      return operands.stream().filter(each -> each.type().equals(Type.getType(Rng.class))).toList();
    } else if (name.equals("arraycopy")) {
      return List.of(new Operand(Type.getType(Cloneable.class), operands.get(2).age(), ""));
    } else if (name.equals("toArray")) {
      return operands.subList(invocation.isStatic() ? 0 : 1, operands.size());
    } else if (name.equals("toCollection") || name.equals("toMap") || name.equals("groupingBy")) {
      // They fill whatever a supplier gives them.
      return invocation.call().descriptor().contains("Supplier")
          ? List.of(new Operand(Type.getType(Collection.class), Age.UNKNOWN, ""))
          : List.of();
    } else if (onlyReads(owner, name)) {
      return List.of();
    }
    boolean copiesIn = name.equals("<init>") && owner.matches("java/(lang|util)/.*");
    return copiesIn || FILLING.matcher(name).matches() ? operands.subList(0, 1) : operands;
  }

  private static boolean onlyReads(String owner, String name) {
    if (owner.startsWith("org/jgrapht/")) {
      return !name.matches("(add|remove|set).*");
    } else if (owner.startsWith("java/nio/")
        || owner.endsWith("ThreadLocal")
        || (owner + "." + name).equals("java/util/Collections.copy")) {
      return false;
    }
    return (READING.matcher(name).matches() && !WRITING.matcher(name).matches())
        || (name.equals("next") && owner.endsWith("Iterator"));
  }

  /** The classes of what may change through an operand of this type, which can be a view. */
  static Stream<Class<?>> behind(Class<?> type) {
    String name = type.getName();
    if (name.startsWith("tech.tablesaw.")) {
      return Stream.of(Table.class, Column.class);
    } else if (name.startsWith("org.jgrapht.")) {
      return Stream.of(Graph.class);
    } else if (type == Object.class || type.isPrimitive()) {
      return Stream.of();
    } else if (!Modifier.isAbstract(type.getModifiers()) || type.isArray()) {
      return Stream.of(type);
    } else if (List.class.isAssignableFrom(type)) {
      return Stream.of(List.class, Object[].class);
    } else if (Set.class.isAssignableFrom(type)) {
      return Stream.of(Set.class, Map.class);
    } else if (Map.class.isAssignableFrom(type) || type == Map.Entry.class) {
      return Stream.of(Map.class, Map.Entry.class);
    }
    return type == Collection.class || Iterator.class.isAssignableFrom(type)
        ? Stream.of(Collection.class, Map.class, Object[].class)
        : Stream.of(type);
  }
}
