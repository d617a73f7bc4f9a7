package io.github.xgraft.internal.diff;

import io.github.xgraft.internal.patch.MergeKey;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What says which thing an element is: the user's key for its name, or else the usual one. */
final class Identities {
  private final Map<String, MergeKey> keysByName = new HashMap<>();

  Identities(Map<String, MergeKey> keys) {
    keys.forEach((name, key) -> keysByName.put(XmlChars.localName(name), key));
  }

  List<KeyCandidate> of(SourceElement element) {
    MergeKey key = keysByName.get(element.localName());
    return key == null ? KeyCandidate.identity(element) : KeyCandidate.at(key, element);
  }

  /**
   * Tells cheaply that an element has an identity, so that an equal one is the same thing and no
   * mere twin.
   */
  boolean isInTag(SourceElement element) {
    return element.attribute("id") != null
        || element.attribute("name") != null
        || element.attribute("key") != null;
  }

  boolean differ(SourceElement old, SourceElement fresh) {
    List<KeyCandidate> before = of(old);
    List<KeyCandidate> after = of(fresh);
    return !before.isEmpty() && !after.isEmpty() && !before.equals(after);
  }
}
