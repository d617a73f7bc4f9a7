package io.github.xgraft.internal.base.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.xgraft.internal.base.xml.Limits;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.events.StreamEndEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * Reads one YAML 1.1 document into the tree that JSON gives. Scalars count exactly as typed, and
 * aliases and {@code <<} are expanded. Tags and null are refused. The file may hold secrets, so no
 * message quotes any of it but a duplicate key.
 */
public final class YamlReader {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  /** What a value counts towards the limit besides its text, so that empty ones are not free. */
  private static final int NODE_COST = 10;

  private final DecodedText text;
  private final Parser parser;
  private final JsonTreeBuilder builder;
  private final Map<String, Json> anchors = new HashMap<>();
  private long expanded;

  private YamlReader(DecodedText text, boolean deferring) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    this.text = text;
    this.parser = new ParserImpl(new YamlSource(text.string()), options);
    this.builder = new JsonTreeBuilder(deferring);
  }

  /** Returns the document, or throws {@link InvalidInputException}. */
  public static Json read(DecodedText text) {
    return read(text, /* deferring= */ false);
  }

  /** Allows null. A value with a tag or another mistake throws only when it is asked for. */
  public static Json readValues(DecodedText text) {
    return read(text, /* deferring= */ true);
  }

  private static Json read(DecodedText text, boolean deferring) {
    try {
      return new YamlReader(text, deferring).document();
    } catch (MarkedYAMLException e) {
      throw YamlErrors.syntax(e, text);
    } catch (ReaderException e) {
      throw YamlErrors.character(e.getCodePoint(), text);
    } catch (YAMLException | NumberFormatException e) {
      throw YamlErrors.other(text);
    }
  }

  private Json document() {
    parser.getEvent();
    if (parser.getEvent() instanceof StreamEndEvent) {
      return builder.empty(text.file());
    }
    Json root = value(1);
    parser.getEvent();
    if (!(parser.getEvent() instanceof StreamEndEvent)) {
      throw refuse(
          parser.peekEvent(),
          "a second YAML document starts here; put it in a file of its own, or join the two");
    }
    return root;
  }

  private Json value(int depth) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    if (event instanceof AliasEvent alias) {
      return expand(alias, depth);
    }
    Json tagged = tagMistake(event);
    Json value;
    if (event instanceof ScalarEvent scalar) {
      value = scalar(scalar);
    } else {
      JsonTreeBuilder.checkDepth(depth, at(event));
      value =
          event instanceof SequenceStartEvent ? array(depth, at(event)) : object(depth, at(event));
    }
    return anchored(event, tagged != null ? tagged : value);
  }

  private Json anchored(NodeEvent event, Json value) {
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), value);
    }
    return value;
  }

  private Json scalar(ScalarEvent scalar) {
    if (!scalar.isPlain() || !NULLS.contains(scalar.getValue())) {
      return text(scalar);
    }
    if (!builder.deferring) {
      throw refuse(
          scalar,
          "YAML reads this as null, or as no value at all; write \"\" for empty text or {} for an empty mapping, and quote a value that is a word for null, starts with # or &, or holds a comma inside { }");
    }
    return Json.scalar(NullNode.getInstance(), at(scalar));
  }

  private Json text(ScalarEvent scalar) {
    return Json.scalar(TextNode.valueOf(scalar.getValue()), at(scalar));
  }

  private Json array(int depth, Location start) {
    List<Json> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(value(depth + 1));
    }
    parser.getEvent();
    return Json.array(items, start);
  }

  /** Adds the members of the objects under the merge key. Own and earlier members win. */
  private Json object(int depth, Location start) {
    Map<String, Json> members = new LinkedHashMap<>();
    Json unusable = null;
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Location location = at(parser.peekEvent());
      if (parser.peekEvent() instanceof ScalarEvent key) {
        tagMistake((NodeEvent) parser.getEvent());
        anchored(key, text(key));
        builder.put(members, key.getValue(), location, value(depth + 1));
      } else {
        unusable = builder.mistake(location, YamlErrors.keyIsNotText(text));
        value(depth + 1);
        value(depth + 1);
      }
    }
    parser.getEvent();
    Json merged = members.remove("<<");
    if (merged != null) {
      for (Json base : merged.node().isArray() ? merged.items("'<<'") : List.of(merged)) {
        base.members("what '<<' merges").forEach(members::putIfAbsent);
      }
    }
    return unusable != null ? unusable.at(start) : Json.object(members, start);
  }

  private @Nullable Json tagMistake(NodeEvent event) {
    String tag =
        event instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) event).getTag();
    return tag == null
        ? null
        : builder.mistake(
            at(event),
            "YAML tags are not accepted; remove the tag, or quote the value if it starts with !");
  }

  private Json expand(AliasEvent alias, int depth) {
    Json value = anchors.get(alias.getAnchor());
    if (value == null) {
      throw refuse(
          alias, "this YAML alias has no anchor before it; quote the value if it starts with *");
    }
    charge(value.node(), depth, at(alias));
    return value.at(at(alias));
  }

  /** Counts a value towards the size limit. Each use of an alias counts at its full size. */
  private void charge(JsonNode value, int depth, Location alias) {
    expanded += NODE_COST + (value.isTextual() ? value.textValue().length() : 0);
    for (Map.Entry<String, JsonNode> member : value.properties()) {
      expanded += member.getKey().length();
    }
    if (expanded > Limits.ENTITY_EXPANSION) {
      throw new InvalidInputException(
          alias,
          "the YAML aliases expand "
              + Limits.past("expansion", Limits.ENTITY_EXPANSION, "characters"));
    }
    if (value.isContainerNode()) {
      JsonTreeBuilder.checkDepth(depth, alias);
    }
    for (JsonNode child : value) {
      charge(child, depth + 1, alias);
    }
  }

  private Location at(Event event) {
    return YamlErrors.at(event.getStartMark(), text);
  }

  private InvalidInputException refuse(Event event, String reason) {
    return new InvalidInputException(at(event), reason);
  }
}
