package org.overlaylab.figure;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.overlaylab.figure.internal.Composition;
import org.overlaylab.figure.internal.PictureSource;
import org.overlaylab.figure.internal.drawing.Diagram;
import org.overlaylab.figure.internal.drawing.GridView;
import org.overlaylab.figure.internal.drawing.NetworkView;
import org.overlaylab.figure.internal.drawing.OverlayView;
import org.overlaylab.figure.internal.drawing.Part;
import org.overlaylab.figure.internal.drawing.RingView;
import org.overlaylab.figure.internal.drawing.Scene;
import org.overlaylab.figure.internal.drawing.SequenceView;
import org.overlaylab.figure.internal.drawing.SpreadView;
import org.overlaylab.figure.internal.drawing.TrafficView;
import org.overlaylab.figure.internal.page.PageSettings;
import org.overlaylab.figure.internal.page.Slot;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Provenance;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Table;

/**
 * A diagram, ready for print. Each call returns a new drawing.
 *
 * <pre>{@code
 * Drawing.blank().node("A", 0, 0).node("B", 2, 0).box().arrow("A", "B").label("ping").dashed()
 * }</pre>
 *
 * <p>Positions are in any unit, with y upwards, and scale to fit the page. A node's name is any
 * value, compared as text. The calls from {@link #label} to {@link #legend} change what was last
 * added or selected.
 */
public final class Drawing extends PagedPicture<Drawing> {
  private static final Diagram BLANK = new Diagram(Scene.of(List.of(), ""), null);

  private final Diagram diagram;

  private Drawing(Diagram diagram, PageSettings layout, PictureSource script) {
    super(layout, script);
    this.diagram = diagram;
  }

  private static Drawing of(Diagram diagram, String factory, Object... arguments) {
    PictureSource script = PictureSource.of("Drawing").call(factory, arguments);
    if (arguments.length == 1 && arguments[0] instanceof Description source) {
      script = script.blocked(Provenance.obstacleAmong(source.inputs(), source.toString()));
    }
    return new Drawing(diagram, new PageSettings(), script);
  }

  private static Drawing ofRun(Scene scene, Result result, String call, List<?> more) {
    String rest =
        more.stream().map(each -> ", " + JavaSource.of(each)).collect(Collectors.joining());
    String obstacle = Provenance.obstacleAmong(result.inputs(), result.description());
    PictureSource script = PictureSource.of("Drawing." + call + rest + ")").blocked(obstacle);
    return new Drawing(new Diagram(scene, null), new PageSettings(), script);
  }

  /** An empty drawing. */
  public static Drawing blank() {
    return of(BLANK, "blank");
  }

  /** A circle of ids, clockwise from 0 at the top. Up to 64 ids, those of no member are dots. */
  public static Drawing ring(long ids, long... members) {
    Object[] arguments =
        LongStream.concat(LongStream.of(ids), Arrays.stream(members)).boxed().toArray();
    RingView ring = new RingView(ids, Arrays.stream(members).boxed().toList());
    return of(new Diagram(ring.scene(), ring), "ring", arguments);
  }

  /** Faint nodes at whole coordinates; the one at (x, y) is named {@code y * columns + x}. */
  public static Drawing grid(int columns, int rows) {
    GridView grid = new GridView(columns, rows, false);
    return of(new Diagram(grid.scene(), grid), "grid", columns, rows);
  }

  /** A {@link #grid} whose opposite edges meet. */
  public static Drawing torus(int columns, int rows) {
    GridView torus = new GridView(columns, rows, true);
    return of(new Diagram(torus.scene(), torus), "torus", columns, rows);
  }

  /**
   * A physical network, with nodes named by their numbers: a map if it has positions. Without them,
   * a network of over 250 nodes shrinks to the part near its {@link #route}s. At most 3,000 nodes
   * are drawn, and a caption says when some are left out.
   */
  public static Drawing network(Topology network) {
    NetworkView view = new NetworkView(network);
    return of(new Diagram(view.scene(), view), "network", network);
  }

  /**
   * An overlay's links after its passes, as lines between its peers' hosts over the physical {@link
   * #network}. Their colours show their delays, on one scale for all overlays on that network.
   */
  public static Drawing overlay(Overlay overlay) {
    return of(new Diagram(OverlayView.of(overlay), null), "overlay", overlay);
  }

  /**
   * The messages among a few peers of a protocol's run, as arrows with time running downwards. They
   * come from the result's trace. With no peers named, it takes the first four that the trace has.
   */
  public static Drawing sequence(Result result, int... peers) {
    List<Integer> named = Arrays.stream(peers).boxed().toList();
    String call = "sequence(" + result.description() + ".run()";
    return ofRun(new SequenceView(result, named).scene(), result, call, named);
  }

  /**
   * The peers that have recorded a value by a time of a protocol's run, in ms, on their hosts in
   * the {@link #network}. Their colours show when they did, on one scale for all times.
   */
  public static Drawing spread(Overlay overlay, Result result, String name, double timeMs) {
    String call = "spread(" + overlay + ", " + result.description() + ".run()";
    return ofRun(SpreadView.of(overlay, result, name, timeMs), result, call, List.of(name, timeMs));
  }

  /** A {@link #network} whose links' colours show their utilisation in a run that shared them. */
  public static Drawing traffic(Topology network, Result result) {
    String call = "traffic(" + network + ", " + result.description() + ".run()";
    return ofRun(TrafficView.of(network, result), result, call, List.of());
  }

  /** Drawings side by side across two columns, with their titles as captions and one legend. */
  public static Drawing panels(Drawing... drawings) {
    Validate.isTrue(drawings.length > 0, "Panels need at least one drawing.");
    List<Drawing> all = List.of(drawings);
    List<Slot> panels = all.stream().flatMap(one -> one.compose().asPanels().stream()).toList();
    return new Drawing(
        BLANK.with(copy -> copy.panels = panels),
        PageSettings.across(all.stream().map(one -> one.layout).toList()),
        PictureSource.of("Drawing.panels").around(all.stream().map(one -> one.script).toList()));
  }

  /** Adds a round node, which shows its name. */
  public Drawing node(Object name, double x, double y) {
    Part node = Part.node(name.toString(), Part.point(x, y));
    return with(copy -> copy.add(List.of(node)), "node", name, x, y);
  }

  /** Adds lines from each node to the next. */
  public Drawing link(Object... nodes) {
    return with(copy -> copy.join(Part.Kind.LINK, nodes), "link", nodes);
  }

  /** Adds arrows from each node to the next. From a node to itself, it is a loop. */
  public Drawing arrow(Object... nodes) {
    return with(copy -> copy.join(Part.Kind.ARROW, nodes), "arrow", nodes);
  }

  /** Adds text, centred on a position. */
  public Drawing text(String text, double x, double y) {
    Part part = Part.labelled(Part.Kind.TEXT, text, List.of(Part.point(x, y)), List.of());
    return with(copy -> copy.add(List.of(part)), "text", text, x, y);
  }

  /** Adds a labelled box between two corners. */
  public Drawing region(String label, double x1, double y1, double x2, double y2) {
    List<Point2D> corners = List.of(Part.point(x1, y1), Part.point(x2, y2));
    Part part = Part.labelled(Part.Kind.REGION, label, corners, List.of());
    return with(copy -> copy.add(List.of(part)), "region", label, x1, y1, x2, y2);
  }

  /** Adds a labelled box around nodes, and around any such box of fewer of them. */
  public Drawing around(String label, Object... nodes) {
    Validate.isTrue(nodes.length > 0, "Name the nodes that \"%s\" goes around.", label);
    List<String> names = Stream.of(nodes).map(name -> diagram.node(name).name()).toList();
    Part part = Part.labelled(Part.Kind.REGION, label, List.of(), names);
    Object[] arguments = Stream.concat(Stream.of(label), Stream.of(nodes)).toArray();
    return with(copy -> copy.add(List.of(part)), "around", arguments);
  }

  /** On a {@link #ring}, adds a box outside an id. That of id 6 is named "key 6". */
  public Drawing key(long id) {
    Part key = Part.node("key " + id, diagram.view(RingView.class, "key", "ring").at(id, 1.5));
    key.form = Part.Form.BOX;
    return with(copy -> copy.add(List.of(key)), "key", id);
  }

  /** On a {@link #torus} or grid, adds an arrow by an offset, which wraps round the edges. */
  public Drawing step(Object from, int dx, int dy) {
    List<Part> pieces =
        diagram.view(GridView.class, "step", "torus").step(diagram.node(from), dx, dy);
    return with(copy -> copy.add(pieces), "step", from, dx, dy);
  }

  /**
   * On a {@link #network}, adds an overlay route along its physical paths, or as straight hops if
   * there are none. Its hops are numbered, and each route has a look and a legend entry of its own.
   *
   * @param hosts the nodes of the peers that it visits, in order
   */
  public Drawing route(String label, List<Integer> hosts) {
    NetworkView view = uneditedNetwork("route").with(label, hosts);
    return new Drawing(new Diagram(view.scene(), view), layout, script.call("route", label, hosts));
  }

  /** Gives each {@link #route} a panel of its own across two columns, all with one layout. */
  public Drawing apart() {
    List<Slot> panels = uneditedNetwork("apart").apart();
    Validate.validState(!panels.isEmpty(), "apart needs routes: add them first.");
    PageSettings wide = layout.sized(PageSettings.TWO_COLUMNS, layout.height);
    return new Drawing(diagram.with(copy -> copy.panels = panels), wide, script.call("apart"));
  }

  /** Picks nodes that are already drawn, for the calls that change looks. */
  public Drawing select(Object... nodes) {
    return with(copy -> copy.select(nodes), "select", nodes);
  }

  /** The text in a node, or beside a line. A newline starts another line of text. */
  public Drawing label(String text) {
    return with(copy -> copy.relabel(text), "label", text);
  }

  /** Text beside a node. */
  public Drawing note(String text) {
    return look(part -> part.note = text, "note", text);
  }

  /** Makes a node round, as it is by default. */
  public Drawing circle() {
    return look(part -> part.form = Part.Form.CIRCLE, "circle");
  }

  /** Makes a node a box. */
  public Drawing box() {
    return look(part -> part.form = Part.Form.BOX, "box");
  }

  /** Makes a node a diamond. */
  public Drawing diamond() {
    return look(part -> part.form = Part.Form.DIAMOND, "diamond");
  }

  /** Makes a node a dot, with its label beside it. */
  public Drawing dot() {
    return look(part -> part.form = Part.Form.DOT, "dot");
  }

  /** Makes it stand out. */
  public Drawing bold() {
    return look(part -> part.weight = Part.Weight.BOLD, "bold");
  }

  /** Makes it recede. */
  public Drawing faint() {
    return look(part -> part.weight = Part.Weight.FAINT, "faint");
  }

  /** Dashes its line. */
  public Drawing dashed() {
    return look(part -> part.dash = new float[] {3.5f, 2}, "dashed");
  }

  /** Dots its line. */
  public Drawing dotted() {
    return look(part -> part.dash = new float[] {1, 1.5f}, "dotted");
  }

  /** Gives it the colour and the dash of a figure's series, counted from 0. */
  public Drawing series(int index) {
    Validate.isTrue(index >= 0, "Series are counted from 0, not from %s", index);
    return look(part -> part.takeSeries(index), "series", index);
  }

  /**
   * Curves a line: its middle moves left by this share of its length, or right if negative. A loop
   * turns clockwise by so many half turns.
   */
  public Drawing bend(double share) {
    Validate.isTrue(Math.abs(share) <= 1, "A bend must be from -1 to 1, not %s", share);
    return look(part -> part.bend = share, "bend", share);
  }

  /** Shows its look in the legend. */
  public Drawing legend(String text) {
    return look(part -> part.legend = text, "legend", text);
  }

  /** A row for each node, line, region and text. */
  @Override
  public Table data() {
    return super.data().setName(script.chain());
  }

  @Override
  protected Composition compose() {
    return diagram.panels.isEmpty()
        ? Composition.of(diagram.scene(), layout)
        : new Composition(diagram.panels, layout);
  }

  private NetworkView uneditedNetwork(String call) {
    NetworkView view = diagram.view(NetworkView.class, call, "network");
    Validate.validState(
        !diagram.edited && diagram.panels.isEmpty(),
        "%s lays the network out anew, so call it before any other change.",
        call);
    return view;
  }

  private Drawing look(Consumer<Part> change, String method, Object... arguments) {
    return with(copy -> copy.restyle(change), method, arguments);
  }

  private Drawing with(Consumer<Diagram> change, String method, Object... arguments) {
    return new Drawing(diagram.with(change), layout, script.call(method, arguments));
  }

  @Override
  Drawing on(PageSettings page, PictureSource chain) {
    return new Drawing(diagram, page, chain);
  }
}
