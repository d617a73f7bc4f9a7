package io.github.xgraft.internal.patching.edit;

import io.github.xgraft.internal.meaning.patch.NodeName;
import java.util.Map;

/** Hears what a merge does. */
public interface Observer {
  void creatingAttribute(Object element, String qname);

  void creatingElement(Object parent, NodeName name, Map<String, String> key);

  void addingElement(Object parent, NodeName name);

  void keepingElement(Object element);
}
