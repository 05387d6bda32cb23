package org.overlaylab.sim.internal.code;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Stands in an archive for an object that has no serial form, and makes it again. */
@SuppressWarnings({"serial", "ArrayRecordComponent"}) // The serializer replaces the parts in turn.
interface SerialProxy extends Serializable {
  Object make(ObjectArchive.Reader reader) throws Throwable;

  /** An object whose fields come later. */
  record Blank(Class<?> type) implements SerialProxy {
    @Override
    public Object make(ObjectArchive.Reader reader) {
      return Copies.blank(type);
    }
  }

  record Whole(Class<?> type, @Nullable Object[] parts) implements SerialProxy {
    @Override
    public Object make(ObjectArchive.Reader reader) {
      return Copies.isMadeWhole(type) ? Copies.make(type, parts) : fill(Copies.blank(type), parts);
    }

    static Object fill(Object blank, @Nullable Object[] parts) {
      List<Field> fields = Origins.lastingFields(blank.getClass());
      for (int i = 0; i < parts.length; i++) {
        Origins.write(fields.get(i), blank, parts[i]);
      }
      return blank;
    }
  }

  record Closure(Class<?> home, Lambda lambda, @Nullable Object[] captured) implements SerialProxy {
    @Override
    public Object make(ObjectArchive.Reader reader) throws Throwable {
      return lambda.make(reader.loader.lookupIn(home), captured);
    }
  }

  /** The value of a static final field, which its class makes again. */
  record Constant(Class<?> owner, String name) implements SerialProxy {
    @Override
    public Object make(ObjectArchive.Reader reader) throws NoSuchFieldException {
      return Objects.requireNonNull(Origins.read(owner.getDeclaredField(name), null));
    }
  }

  /** A description of the toolkit's, by its Java or, if it holds much data, by its key. */
  record Described(String text, boolean isBulk) implements SerialProxy {
    @Override
    public Object make(ObjectArchive.Reader reader) {
      return (isBulk ? reader.bulk : reader.chains).apply(text);
    }
  }

  record OfPath(String text) implements SerialProxy {
    @Override
    public Object make(ObjectArchive.Reader reader) {
      return Path.of(text);
    }
  }

  /** Each column is its name, its type and then its cells. */
  record OfTable(@Nullable Object[][] columns) implements SerialProxy {
    static OfTable of(Table table) {
      return new OfTable(table.columns().stream().map(OfTable::cells).toArray(Object[][]::new));
    }

    private static @Nullable Object[] cells(Column<?> column) {
      @Nullable Object[] cells = {column.name(), column.type().name()};
      cells = Arrays.copyOf(cells, 2 + column.size());
      for (int row = 0; row < column.size(); row++) {
        cells[2 + row] = column.isMissing(row) ? null : column.get(row);
      }
      return cells;
    }

    @Override
    public Object make(ObjectArchive.Reader reader) {
      Table table = Table.create();
      for (@Nullable Object[] cells : columns) {
        Column<?> column = ColumnType.valueOf((String) cells[1]).create((String) cells[0]);
        Arrays.stream(cells).skip(2).forEach(column::appendObj);
        table.addColumns(column);
      }
      return table;
    }
  }

  record EmptyCache(Class<?> type, int length) implements SerialProxy {
    static EmptyCache like(@Nullable Object cache) {
      return new EmptyCache(
          Objects.requireNonNull(cache).getClass(),
          cache instanceof AtomicReferenceArray<?> array ? array.length() : 0);
    }

    @Override
    public Object make(ObjectArchive.Reader reader) {
      if (type == SoftReference.class) {
        return new SoftReference<@Nullable Object>(null);
      }
      return type == AtomicReferenceArray.class
          ? new AtomicReferenceArray<>(length)
          : new ConcurrentLinkedQueue<>();
    }
  }
}
