package org.overlaylab.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.overlaylab.sim.internal.Scratch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "lab",
    description = "Opens JupyterLab on the notebooks, on loopback, with a token.")
final class LabCommand implements Callable<Integer> {
  /** The versions are pinned, so there is no news to ask for. The manual is to read, not edit. */
  private static final String SETTINGS =
      """
      {"@jupyterlab/apputils-extension:notification":
        {"fetchNews": "false", "checkForUpdates": false},
       "@jupyterlab/docmanager-extension:plugin":
        {"defaultViewers": {"markdown": "Markdown Preview"}}}
      """;

  private static final Pattern NO_TOKEN = Pattern.compile("--\\w+\\.token=(''|\"\")?");

  /** An option whose value is the next argument, and may be a path. */
  private static final Pattern TAKES_PATH =
      Pattern.compile("--(\\w+\\.\\w+|config|certfile|keyfile|client-ca|[a-z]+-dir)");

  @Parameters(
      paramLabel = "ARG",
      description =
          "A folder or a notebook to open, and JupyterLab's options, such as --no-browser.")
  List<String> options = List.of();

  @Override
  public Integer call() throws IOException {
    Home home = Home.find();
    Path settings = Scratch.folder();
    Files.writeString(settings.resolve("overrides.json"), SETTINGS);
    Object[] arguments = arguments(options, home, settings).toArray();
    String others = System.getenv().getOrDefault("JUPYTER_CONFIG_PATH", "");
    String configs = (others.isEmpty() ? "" : others + File.pathSeparator) + home.python();
    return Jupyter.ready(home)
        .pythonWithKernel(List.of(), arguments)
        .with("JUPYTER_CONFIG_PATH", configs)
        .run();
  }

  /** Python's arguments. Jupyter refuses a setting that comes twice, so the user's replace ours. */
  static List<String> arguments(List<String> options, Home home, Path settings) {
    Map<String, Object> defaults = new LinkedHashMap<>();
    defaults.put("ServerApp.ip", "127.0.0.1");
    // Jupyter follows no link out of its root, and the notebooks link to the manual beside them.
    defaults.put("ServerApp.root_dir", home.root());
    defaults.put("MappingKernelManager.default_kernel_name", Jupyter.KERNEL);
    defaults.put("KernelSpecManager.allowed_kernelspecs", Jupyter.KERNEL);
    defaults.put("LabApp.app_settings_dir", settings);
    defaults.put("LabApp.extension_manager", "readonly");
    if (System.getProperty("user.name").equals("root")) {
      defaults.put("ServerApp.allow_root", "True");
    }
    String previous = "";
    for (String option : options) {
      if (NO_TOKEN.matcher(option).matches()
          || NO_TOKEN.matcher(previous + "=" + option).matches()) {
        throw new Failure(
            "The token stays on, or anyone who reaches the port could run code as you. Give one that is not empty.");
      } else if (option.startsWith("--")) {
        String bare = option.replaceAll("^--(\\w+\\.)?|=.*", "");
        String name = bare.replace('-', '_').replace("notebook_dir", "root_dir");
        defaults.keySet().removeIf(setting -> setting.endsWith("." + name));
      } else if (!TAKES_PATH.matcher(previous).matches() && isAnotherRoot(option, home)) {
        defaults.remove("ServerApp.root_dir");
      }
      previous = option;
    }
    if (defaults.containsKey("ServerApp.root_dir")
        && !String.join(" ", options).contains("preferred")) {
      defaults.put("FileContentsManager.preferred_dir", home.notebooks());
    }
    List<String> arguments = new ArrayList<>(List.of("-m", "jupyterlab"));
    defaults.forEach((setting, value) -> arguments.add("--" + setting + "=" + value));
    arguments.addAll(options);
    return arguments;
  }

  /** Jupyter serves a folder that is named, or the one that holds a notebook from elsewhere. */
  private static boolean isAnotherRoot(String option, Home home) {
    File file = new File(option).getAbsoluteFile();
    return file.isDirectory()
        || (file.exists() && !file.toPath().normalize().startsWith(home.root()));
  }
}
