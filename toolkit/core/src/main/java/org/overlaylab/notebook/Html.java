package org.overlaylab.notebook;

import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.overlaylab.sim.internal.Numbers;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The toolkit's HTML. Every text that passes through is escaped. */
final class Html {
  /** A table with more rows than this shows only its ends. */
  static final int MOST_ROWS = 40;

  /** The opacity of a picture that is not current. */
  static final float FADED = 0.3f;

  private static final Pattern IMAGE =
      Pattern.compile("<img style=\"max-width:100%\" src=\"data:image/png;base64,([^\"]*+)\">");
  private static final int END_ROWS = 10;
  private static final String LEFT = " style=\"text-align:left\"";

  private Html() {}

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Gives markup the notebook's style, also in a widget, and keeps dollar signs from MathJax. */
  static String block(String markup) {
    return "<div class=\"jp-RenderedHTMLCommon tex2jax_ignore mathjax_ignore\""
        + " style=\"display:block\">"
        + markup
        + "</div>";
  }

  static String code(String text) {
    return "<pre style=\"white-space:pre-wrap;margin:0.3em 0\">" + escape(text) + "</pre>";
  }

  static String note(String text) {
    return "<div style=\"opacity:0.7\">" + escape(text) + "</div>";
  }

  /** What a control means, for the space beside it. */
  static String meaning(String text) {
    return "<div class=\"tex2jax_ignore mathjax_ignore\" style=\"opacity:0.7;line-height:1.25\">"
        + escape(text)
        + "</div>";
  }

  static String notes(List<String> notes) {
    return notes.stream().map(text -> note("Note: " + text)).collect(Collectors.joining());
  }

  static String error(Throwable failure) {
    return alert(CellErrors.explain(failure));
  }

  static String alert(String text) {
    return "<div role=\"alert\" style=\"color:#d32f2f;white-space:pre-wrap;line-height:1.4\">"
        + escape(text)
        + "</div>";
  }

  /** Blocks in a row, which wraps on a narrow page. */
  static String row(List<String> blocks) {
    return "<div style=\"display:flex;flex-wrap:wrap;gap:1em;align-items:flex-start\">"
        + String.join("", blocks)
        + "</div>";
  }

  static String image(byte[] png) {
    return "<img style=\"max-width:100%\" src=\"" + dataUrl("image/png", png) + "\">";
  }

  /** The PNGs that {@link #image} has put in this markup. */
  static List<byte[]> images(String markup) {
    Base64.Decoder decoder = Base64.getDecoder();
    return IMAGE.matcher(markup).results().map(png -> decoder.decode(png.group(1))).toList();
  }

  static String withoutImages(String markup) {
    return IMAGE.matcher(markup).replaceAll("");
  }

  /** The markup's images alone, and grey. */
  static String faded(String markup) {
    return "<div style=\"filter:grayscale(1);opacity:"
        + FADED
        + "\">"
        + row(IMAGE.matcher(markup).results().map(MatchResult::group).toList())
        + "</div>";
  }

  static String dataUrl(String type, byte[] content) {
    return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(content);
  }

  static String progress(String label, long done, long total) {
    String bar = "<progress value=\"" + done + "\" max=\"" + total + "\"></progress> ";
    return "<div>" + bar + escape(label) + " " + done + "/" + total + "</div>";
  }

  /** The whole table, or its ends if it has more rows than {@code mostRows}. */
  static String table(Table table, int mostRows) {
    // JupyterLab's export prints th, thead and tbody as text.
    StringBuilder html = new StringBuilder("<table style=\"margin-left:0\">\n");
    html.append("<tr style=\"background:none;border-bottom:1px solid\">");
    for (Column<?> column : table.columns()) {
      html.append(cell(" role=\"columnheader\"", column, "<b>" + escape(column.name()) + "</b>"));
    }
    html.append("</tr>\n");
    int rows = table.rowCount();
    if (rows <= mostRows) {
      return html + rows(table, 0, rows) + "</table>";
    }
    html.append(rows(table, 0, END_ROWS)).append("<tr>");
    table.columns().forEach(column -> html.append(cell("", column, "…")));
    html.append("</tr>\n").append(rows(table, rows - END_ROWS, rows)).append("</table>");
    return html + note("The first and last " + END_ROWS + " of " + rows + " rows");
  }

  private static String rows(Table table, int from, int to) {
    StringBuilder html = new StringBuilder();
    for (int row = from; row < to; row++) {
      html.append("<tr>");
      for (Column<?> column : table.columns()) {
        html.append(cell("", column, escape(text(column, row))));
      }
      html.append("</tr>\n");
    }
    return html.toString();
  }

  private static String text(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    Object value = column.get(row);
    return value instanceof Double || value instanceof Float
        ? Numbers.brief(((Number) value).doubleValue())
        : String.valueOf(value);
  }

  private static String cell(String role, Column<?> column, String markup) {
    String style = column instanceof NumericColumn<?> ? "" : LEFT;
    return "<td" + role + style + ">" + markup + "</td>";
  }
}
