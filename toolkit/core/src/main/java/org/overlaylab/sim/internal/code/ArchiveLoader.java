package org.overlaylab.sim.internal.code;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads the user's classes that came with one run, so that no two runs share their variables. */
final class ArchiveLoader extends ClassLoader {
  private final Map<String, byte[]> files;

  ArchiveLoader(Map<String, byte[]> classFiles) {
    super(ArchiveLoader.class.getClassLoader());
    files = new HashMap<>(classFiles);
    files.put(Access.class.getName(), Bytecode.of(Access.class).orElseThrow().bytes);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    byte[] file = files.get(name);
    if (file == null) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : defineClass(name, file, 0, file.length);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String path) {
    byte[] file = files.get(path.replaceFirst("\\.class$", "").replace('/', '.'));
    return file == null ? super.getResourceAsStream(path) : new ByteArrayInputStream(file);
  }

  /** The access that a class has to itself, which making its lambdas needs. */
  @SuppressWarnings("ReferenceEquality") // Loaders have no other equality.
  MethodHandles.Lookup lookupIn(Class<?> type) throws ReflectiveOperationException {
    Class<?> access =
        type.getClassLoader() == this ? loadClass(Access.class.getName()) : Access.class;
    return MethodHandles.privateLookupIn(
        type, (MethodHandles.Lookup) access.getMethod("lookup").invoke(null));
  }
}
