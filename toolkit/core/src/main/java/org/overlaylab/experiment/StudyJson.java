package org.overlaylab.experiment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.overlaylab.experiment.Claim.Reading;
import org.overlaylab.experiment.Study.Kept;
import org.overlaylab.experiment.internal.VariantsFile;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.Table;

/** Measured claims as JSON. Numbers are text, so that each bit and NaN come back. */
final class StudyJson {
  private StudyJson() {}

  static ObjectNode write(Study study) {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("paper", study.paper);
    ObjectNode choices = root.putObject("choices");
    study.choices.labels().forEach((name, labels) -> labels.forEach(choices.putArray(name)::add));
    ObjectNode values = root.putObject(VariantsFile.VALUES);
    study.values().forEach((name, java) -> java.forEach(values.putArray(name)::add));
    ArrayNode combinations = root.putArray("combinations");
    study.choices.variants().stream()
        .filter(variant -> variant.changes().size() > 1)
        .forEach(variant -> write(variant, combinations.addObject()));
    ArrayNode claims = root.putArray("claims");
    study.claims.forEach(claim -> write(claim, claims.addObject()));
    ArrayNode tables = root.putArray("tables");
    for (Kept kept : study.kept) {
      Table table = kept.rows();
      Provenance origin = Provenance.of(table);
      ObjectNode json = tables.addObject().put("name", kept.name()).put("java", origin.java());
      json.put("obstacle", origin.obstacle()).put("relation", origin.relation());
      json.put("seedsDiffer", origin.seeds() == Provenance.Seeds.DIFFER);
      origin.remarks().forEach(json.putArray("remarks")::add);
      origin.measured().stream()
          .filter(table::containsColumn)
          .sorted()
          .forEach(json.putArray("measured")::add);
      json.put("skipped", kept.skipped())
          .setAll(new Outcome(Map.of(), origin.notes(), table).toJson());
    }
    return root;
  }

  private static void write(Variant variant, ObjectNode json) {
    variant.changes().forEach(json::put);
  }

  private static void write(Claim claim, ObjectNode json) {
    json.put("claim", claim.text).put("where", claim.where).put("kind", claim.kind.label());
    json.put("min", Numbers.exact(claim.bound.min())).put("max", Numbers.exact(claim.bound.max()));
    json.put("tolerance", Numbers.exact(claim.bound.tolerance()));
    json.put("strict", claim.bound.strict());
    claim.ruledOut.forEach(
        (variant, reason) ->
            write(
                variant,
                json.withArray("ruledOut").addObject().put("reason", reason).putObject("variant")));
    if (claim.onBaseline != null) {
      write(claim.onBaseline, json.putObject("baseline").put("name", claim.baseline));
    }
    claim.readings.forEach(reading -> write(reading, json.withArray("readings").addObject()));
    claim.joint.forEach(reading -> write(reading, json.withArray("joint").addObject()));
  }

  private static void write(Reading reading, ObjectNode row) {
    write(reading.variant(), row.putObject("variant"));
    Interval measured = reading.measured();
    if (reading.skipped().isEmpty()) {
      row.put("mean", Numbers.exact(measured.mean())).put("low", Numbers.exact(measured.low()));
      row.put("high", Numbers.exact(measured.high())).put("n", measured.n());
      reading.notes().forEach(note -> row.withArray("notes").add(note));
    } else {
      row.put("skipped", reading.skipped());
    }
  }

  static Study read(JsonNode root) {
    Study study = new Study(root.required("paper").asText());
    for (Map.Entry<String, JsonNode> choice : root.required("choices").properties()) {
      List<String> labels = each(choice.getValue(), JsonNode::asText);
      study.choices = study.choices.with(Factor.of(choice.getKey(), labels));
    }
    study.choices = study.choices.with(each(root.required("combinations"), StudyJson::variant));
    Map<String, List<String>> values = new LinkedHashMap<>();
    root.path(VariantsFile.VALUES)
        .properties()
        .forEach(choice -> values.put(choice.getKey(), each(choice.getValue(), JsonNode::asText)));
    study.savedValues = values;
    study.claims = each(root.required("claims"), StudyJson::claim);
    study.kept = each(root.required("tables"), StudyJson::kept);
    return study;
  }

  private static Kept kept(JsonNode json) {
    Outcome outcome = Outcome.fromJson(json);
    String java = json.required("java").asText();
    Provenance origin =
        Provenance.of(java)
            .blocked(json.path("obstacle").asText())
            .noting(outcome.notes())
            .remarking(each(json.path("remarks"), JsonNode::asText))
            .measuring(each(json.path("measured"), JsonNode::asText))
            .related(json.path("relation").asText())
            .seeded(
                json.path("seedsDiffer").asBoolean()
                    ? Provenance.Seeds.DIFFER
                    : Provenance.Seeds.UNKNOWN);
    Table table = origin.stamp(outcome.rows().setName(json.required("name").asText()));
    return new Kept(
        json.required("name").asText(), null, null, false, table, json.path("skipped").asText());
  }

  private static Claim claim(JsonNode json) {
    Bound bound =
        new Bound(
            number(json, "min"),
            number(json, "max"),
            number(json, "tolerance"),
            json.required("strict").asBoolean());
    Claim claim = new Claim(json.required("claim").asText(), bound, null);
    claim.where = json.required("where").asText();
    claim.kind = Claim.Kind.valueOf(json.required("kind").asText().toUpperCase(Locale.ROOT));
    claim.readings = each(json.required("readings"), StudyJson::reading);
    claim.complete = true;
    // Version 1 has none of the following.
    claim.joint = each(json.path("joint"), StudyJson::reading);
    claim.baseline = json.at("/baseline/name").asText();
    claim.onBaseline = json.has("baseline") ? reading(json.path("baseline")) : null;
    for (JsonNode rule : json.path("ruledOut")) {
      claim.ruleOut(variant(rule.required("variant")), rule.required("reason").asText());
    }
    return claim;
  }

  private static Reading reading(JsonNode json) {
    Variant variant = variant(json.required("variant"));
    if (json.has("skipped")) {
      return Reading.skipped(variant, json.required("skipped").asText());
    }
    int n = json.required("n").asInt();
    return new Reading(
        variant,
        new Interval(number(json, "mean"), number(json, "low"), number(json, "high"), n),
        "",
        each(json.path("notes"), JsonNode::asText));
  }

  private static Variant variant(JsonNode json) {
    Map<String, String> changes = new LinkedHashMap<>();
    json.properties().forEach(change -> changes.put(change.getKey(), change.getValue().asText()));
    return new Variant(changes);
  }

  private static double number(JsonNode json, String field) {
    return Double.parseDouble(json.required(field).asText());
  }

  private static <T> List<T> each(JsonNode array, Function<JsonNode, T> reader) {
    return StreamSupport.stream(array.spliterator(), false).map(reader).toList();
  }
}
