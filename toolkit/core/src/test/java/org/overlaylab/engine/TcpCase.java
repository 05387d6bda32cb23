package org.overlaylab.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.Messaging;

/**
 * A case that was also run on ns-3. Hosts hang on one of two routers, which share a core link. Its
 * lines are {@code core MBPS MS}, {@code host SIDE UP DOWN MS}, {@code link A B}, {@code send AT_S
 * FROM TO BYTES} and {@code flood AT_S SOURCE BYTES}. Each first copy is recorded as "ms".
 */
public final class TcpCase {
  private record Job(double atMs, int from, int to, long bytes) {}

  private TcpCase() {}

  public static Messaging<Protocol> read(Path file, Path folder) throws IOException {
    List<String[]> lines = Files.readAllLines(file).stream().map(line -> line.split(" ")).toList();
    Topology net = network(lines, folder);
    Graph<Integer, DefaultEdge> links = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, net.size()).forEach(links::addVertex);
    int[] hosts = Overlays.from(links).on(net).hosts();
    int[] peerOn = new int[hosts.length];
    IntStream.range(0, hosts.length)
        .forEach(p -> peerOn[Integer.parseInt(net.label(hosts[p]))] = p);
    List<Job> jobs = new ArrayList<>();
    for (String[] line : lines) {
      if (line[0].equals("link")) {
        links.addEdge(peerOn[Integer.parseInt(line[1])], peerOn[Integer.parseInt(line[2])]);
      } else if (line[0].equals("send") || line[0].equals("flood")) {
        int from = peerOn[Integer.parseInt(line[2])];
        int to = line[0].equals("send") ? peerOn[Integer.parseInt(line[3])] : -1;
        long bytes = Long.parseLong(line[line.length - 1]);
        jobs.add(new Job(1000 * Double.parseDouble(line[1]), from, to, bytes));
        if (to >= 0) {
          links.addEdge(from, to);
        }
      }
    }
    List<Job> all = List.copyOf(jobs);
    return Overlays.from(links)
        .on(net)
        .<Protocol>protocol(() -> new Sender(all))
        .bandwidth(Bandwidth.fromNetwork())
        .duration(Duration.ofMinutes(5));
  }

  private static Topology network(List<String[]> lines, Path folder) throws IOException {
    String node = "node [ id %s host_bandwidth_up \"%s Mbit\" host_bandwidth_down \"%s Mbit\" ]\n";
    String edge = "edge [ source %s target %s latency \"%s ms\" %s ]\n";
    List<String[]> hosts = lines.stream().filter(line -> line[0].equals("host")).toList();
    int router = hosts.size();
    StringBuilder nodes = new StringBuilder();
    StringBuilder edges = new StringBuilder();
    for (int host = 0; host < router; host++) {
      String[] line = hosts.get(host);
      nodes.append(node.formatted(host, line[2], line[3]));
      edges.append(edge.formatted(host, router + Integer.parseInt(line[1]), line[4], ""));
    }
    nodes.append(node.formatted(router, 1, 1));
    if (lines.get(0)[0].equals("core")) {
      String[] core = lines.get(0);
      nodes.append(node.formatted(router + 1, 1, 1));
      edges.append(edge.formatted(router, router + 1, core[2], "bandwidth_mbps " + core[1]));
    }
    Path gml = Files.createTempFile(folder, "case", ".gml");
    return Topologies.read(Files.writeString(gml, "graph [\n" + nodes + edges + "]\n")).build();
  }

  private static final class Sender implements Protocol {
    private final List<Job> jobs;
    private final Set<Job> seen = new HashSet<>();

    Sender(List<Job> jobs) {
      this.jobs = jobs;
    }

    @Override
    public void start(Peer me) {
      for (Job job : jobs) {
        if (job.from() == me.index() && job.to() < 0) {
          me.after(job.atMs(), () -> receive(me, -1, job));
        } else if (job.from() == me.index()) {
          me.after(job.atMs(), () -> me.send(job.to(), job, job.bytes()));
        }
      }
    }

    @Override
    public void receive(Peer me, int from, Object message) {
      Job job = (Job) message;
      if (job.to() < 0 && !seen.add(job)) {
        return;
      }
      if (from >= 0) {
        me.record("ms", me.now() - job.atMs());
      }
      for (int other : job.to() < 0 ? me.neighbors() : new int[0]) {
        if (other != from) {
          me.send(other, job, job.bytes());
        }
      }
    }
  }
}
