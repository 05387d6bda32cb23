package org.overlaylab.sim.internal.code;

import java.io.File;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.builder.GraphTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.Digests;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Takes the libraries' values apart through their public calls, and puts them together again. */
final class Containers {
  private static final int FEW_ITEMS = 100;
  private static final List<Class<?>> VALUES =
      List.of(
          Number.class,
          String.class,
          Boolean.class,
          Character.class,
          TemporalAccessor.class,
          TemporalAmount.class,
          Enum.class,
          Class.class);
  private static final List<Class<?>> PLAIN =
      List.of(BitSet.class, Random.class, StringBuilder.class, Pattern.class, File.class);

  private Containers() {}

  /** Whether it never changes, so that only its content matters. */
  static boolean isValue(Object value) {
    return VALUES.stream().anyMatch(type -> type.isInstance(value))
        && (Origins.isLibrary(value.getClass().getName()) || Origins.isToolkit(value.getClass()))
        && !value.getClass().getName().startsWith("java.util.concurrent.atomic.");
  }

  /** The piece for one of the kinds of cache that the toolkit's networks keep. */
  static Optional<Piece> cache(@Nullable Object value) {
    boolean isCache =
        value instanceof SoftReference
            || value instanceof AtomicReferenceArray
            || value instanceof ConcurrentLinkedQueue;
    int length = value instanceof AtomicReferenceArray<?> array ? array.length() : 0;
    return Optional.ofNullable(isCache ? value : null)
        .map(
            cache ->
                new Piece(Piece.Kind.CACHE, cache.getClass().getSimpleName(), length, List.of()));
  }

  static Object emptyCache(Piece piece) {
    return switch (piece.type()) {
      case "SoftReference" -> new SoftReference<@Nullable Object>(null);
      case "AtomicReferenceArray" -> new AtomicReferenceArray<>((Integer) piece.plain());
      default -> new ConcurrentLinkedQueue<>();
    };
  }

  static Piece piece(Object value, Capture capture) {
    Class<?> type = value.getClass();
    if (value instanceof Class<?> named) {
      return leaf(Piece.Kind.CLASS, named.getName(), capture);
    } else if (value instanceof Path) {
      return leaf(Piece.Kind.PATH, value.toString(), capture);
    } else if (isValue(value)) {
      capture.digest(type.getName() + " " + value);
      return new Piece(Piece.Kind.PLAIN, "", (Serializable) value, List.of());
    } else if (isPlain(type)) {
      capture.digest(Digests.of(new String(Parcel.bytesOf(value), StandardCharsets.ISO_8859_1)));
      return new Piece(Piece.Kind.PLAIN, "", (Serializable) value, List.of());
    } else if (value instanceof Object[] items) {
      return holding(
          Piece.Kind.ARRAY, type.getComponentType().getName(), Arrays.stream(items), capture);
    } else if (value instanceof Optional<?> maybe) {
      return holding(Piece.Kind.OPTIONAL, "", maybe.stream(), capture);
    } else if (value instanceof Collection<?> || value instanceof Map<?, ?>) {
      return collection(value, capture);
    } else if (value instanceof Table table) {
      Stream<Object> columns =
          table.columns().stream()
              .flatMap(column -> Stream.of(column.name(), column.type().name(), cells(column)));
      return holding(Piece.Kind.TABLE, "", columns, capture);
    } else if (value instanceof Graph<?, ?> graph) {
      return holding(Piece.Kind.GRAPH, "", contents(graph), capture);
    }
    capture.fail("it holds a " + type.getSimpleName() + ", which cannot be read");
    return new Piece(Piece.Kind.NULL, "", "", List.of());
  }

  private static boolean isPlain(Class<?> type) {
    return PLAIN.contains(type) || (type.isArray() && type.getComponentType().isPrimitive());
  }

  private static Piece leaf(Piece.Kind kind, String text, Capture capture) {
    capture.digest(Origins.lasting(text));
    return new Piece(kind, "", text, List.of());
  }

  private static Piece holding(Piece.Kind kind, String type, Stream<?> parts, Capture capture) {
    return new Piece(kind, type, "", parts.map(capture::place).toList());
  }

  /** The first part is the comparator, if there is one. */
  private static Piece collection(Object value, Capture capture) {
    Object comparator =
        value instanceof SortedMap<?, ?> map
            ? map.comparator()
            : value instanceof SortedSet<?> set
                ? set.comparator()
                : value instanceof PriorityQueue<?> queue ? queue.comparator() : null;
    // Set.of and Map.of shuffle themselves in each JVM, so their order can mean nothing.
    boolean shuffled =
        value.getClass().getName().startsWith("java.util.ImmutableCollections")
            && !(value instanceof List);
    Function<@Nullable Object, String> order = key -> shuffled ? String.valueOf(key) : "";
    Stream<?> parts =
        value instanceof Map<?, ?> map
            ? map.entrySet().stream()
                .sorted(Comparator.comparing(entry -> order.apply(entry.getKey())))
                .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
            : ((Collection<?>) value).stream().sorted(Comparator.comparing(order));
    String family =
        Stream.of(
                SortedMap.class,
                ConcurrentHashMap.class,
                Map.class,
                SortedSet.class,
                Set.class,
                PriorityQueue.class,
                LinkedList.class,
                ArrayDeque.class,
                List.class)
            .filter(type -> type.isInstance(value))
            .findFirst()
            .map(Class::getSimpleName)
            .orElse("LinkedList");
    capture.digest(family);
    return holding(
        value instanceof Map ? Piece.Kind.MAP : Piece.Kind.COLLECTION,
        family,
        Stream.concat(Stream.of(comparator), parts),
        capture);
  }

  @SuppressWarnings("unchecked") // It was the comparator of these very items.
  static Object emptyCollection(String family, @Nullable Object comparator) {
    Comparator<Object> order = (Comparator<Object>) comparator;
    return switch (family) {
      case "SortedMap" -> new TreeMap<>(order);
      case "ConcurrentHashMap" -> new ConcurrentHashMap<>();
      case "Map" -> new LinkedHashMap<>();
      case "SortedSet" -> new TreeSet<>(order);
      case "Set" -> new LinkedHashSet<>();
      case "PriorityQueue" -> new PriorityQueue<>(order);
      case "ArrayDeque" -> new ArrayDeque<>();
      case "List" -> new ArrayList<>();
      default -> linkedList();
    };
  }

  @SuppressWarnings("JdkObsolete") // It is what the user had.
  private static Object linkedList() {
    return new LinkedList<>();
  }

  private static Object cells(Column<?> column) {
    return IntStream.range(0, column.size())
        .mapToObj(row -> column.isMissing(row) ? null : column.get(row))
        .toArray();
  }

  @SuppressWarnings("NullAway") // Only a cell can be null.
  static Table table(List<@Nullable Object> parts) {
    Table table = Table.create();
    for (int i = 0; i < parts.size(); i += 3) {
      Column<?> column =
          ColumnType.valueOf((String) parts.get(i + 1)).create((String) parts.get(i));
      Arrays.stream((Object[]) parts.get(i + 2)).forEach(column::appendObj);
      table.addColumns(column);
    }
    return table;
  }

  /** Its kind, its vertices, and then the two ends and the weight of each edge. */
  private static <V, E> Stream<Object> contents(Graph<V, E> graph) {
    return Stream.concat(
        Stream.of(
            graph.getType().isDirected(),
            graph.getType().isWeighted(),
            graph.vertexSet().toArray()),
        graph.edgeSet().stream()
            .flatMap(
                edge ->
                    Stream.of(
                        graph.getEdgeSource(edge),
                        graph.getEdgeTarget(edge),
                        graph.getEdgeWeight(edge))));
  }

  @SuppressWarnings("NullAway") // No part of a graph is null.
  static Graph<Object, DefaultWeightedEdge> graph(List<@Nullable Object> parts) {
    boolean weighted = (Boolean) parts.get(1);
    Graph<Object, DefaultWeightedEdge> graph =
        ((Boolean) parts.get(0) ? GraphTypeBuilder.directed() : GraphTypeBuilder.undirected())
            .weighted(weighted)
            .allowingMultipleEdges(true)
            .allowingSelfLoops(true)
            .edgeClass(DefaultWeightedEdge.class)
            .buildGraph();
    Arrays.stream((Object[]) parts.get(2)).forEach(graph::addVertex);
    for (int i = 3; i < parts.size(); i += 3) {
      DefaultWeightedEdge edge = graph.addEdge(parts.get(i), parts.get(i + 1));
      if (weighted) {
        graph.setEdgeWeight(edge, (Double) parts.get(i + 2));
      }
    }
    return graph;
  }

  /**
   * Whether a sweep watches it for changes. The toolkit's objects and concurrent collections go
   * unwatched, though runs can mix their values through such a collection too.
   */
  static boolean isSmallValue(Object value) {
    String name = value.getClass().getName();
    return Origins.isLibrary(name)
        ? value instanceof Number
            || isValue(value)
            || (isShort(value) && !name.startsWith("java.util.concurrent."))
        : !Origins.isToolkit(value.getClass());
  }

  /** Whether it is a library's value that is no short list of things that might hold code. */
  static boolean isData(Object value) {
    Class<?> type = value.getClass();
    return Origins.isLibrary(type.getName()) && (isPlain(type) || !isShort(value));
  }

  private static boolean isShort(Object value) {
    return value instanceof Optional<?>
        || (value instanceof Collection<?> all && all.size() <= FEW_ITEMS)
        || (value instanceof Map<?, ?> map && map.size() <= FEW_ITEMS)
        || (value.getClass().isArray() && Array.getLength(value) <= FEW_ITEMS);
  }
}
