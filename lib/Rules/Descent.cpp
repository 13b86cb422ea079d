//===- Descent.cpp - The size-change termination test ---------------------===//

#include "chc/Rules/Descent.h"
#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/STLExtras.h"

#include <map>
#include <set>
#include <vector>

using namespace chc;

static SizeChangeGraph compose(const SizeChangeGraph &first,
                               const SizeChangeGraph &second) {
  SizeChangeGraph result{first.source, second.target, {}};
  for (const Arcs &last : second.arcs) {
    Arcs &arcs = result.arcs.emplace_back();
    for (auto [middle, earlier] : llvm::enumerate(first.arcs)) {
      if (middle >= 64 || (last.noLarger >> middle & 1) == 0)
        continue;
      arcs.join(earlier);
      if ((last.smaller >> middle & 1) != 0)
        arcs.smaller |= earlier.noLarger;
    }
  }
  return result;
}

static bool descends(const SizeChangeGraph &graph) {
  for (auto [i, arcs] : llvm::enumerate(graph.arcs))
    if (i < 64 && (arcs.smaller >> i & 1) != 0)
      return true;
  return false;
}

namespace {
struct Node {
  llvm::SmallVector<Node *, 2> targets;
  unsigned component = 0;
  /// The distinct graphs from this node that lie on a cycle.
  std::vector<SizeChangeGraph> cyclic;
};
} // namespace

template <>
struct llvm::GraphTraits<Node *> {
  using NodeRef = Node *;
  using ChildIteratorType = Node **;
  static NodeRef getEntryNode(Node *node) { return node; }
  // NOLINTBEGIN(readability-identifier-naming)
  static ChildIteratorType child_begin(Node *node) {
    return node->targets.begin();
  }
  static ChildIteratorType child_end(Node *node) { return node->targets.end(); }
  // NOLINTEND(readability-identifier-naming)
};

/// The nodes of `graphs`, with their strongly connected components.
static std::map<unsigned, Node>
makeNodes(llvm::ArrayRef<SizeChangeGraph> graphs) {
  std::map<unsigned, Node> nodes;
  Node root;
  for (const SizeChangeGraph &graph : graphs) {
    root.targets.push_back(&nodes[graph.source]);
    nodes[graph.source].targets.push_back(&nodes[graph.target]);
  }
  unsigned component = 0;
  for (auto it = llvm::scc_begin(&root); !it.isAtEnd(); ++it, ++component)
    for (Node *node : *it)
      node->component = component;
  return nodes;
}

std::optional<unsigned>
chc::findCycleWithoutDescent(llvm::ArrayRef<SizeChangeGraph> graphs) {
  constexpr size_t maxGraphs = 200000;
  std::map<unsigned, Node> nodes = makeNodes(graphs);
  std::vector<SizeChangeGraph> pending;
  std::set<std::vector<uint64_t>> seen;
  auto enqueue = [&](SizeChangeGraph graph) {
    std::vector<uint64_t> key{graph.source, graph.target};
    for (const Arcs &arcs : graph.arcs)
      key.insert(key.end(), {arcs.noLarger, arcs.smaller});
    bool isNew = seen.insert(std::move(key)).second;
    if (isNew)
      pending.push_back(std::move(graph));
    return isNew;
  };
  auto cyclic = llvm::make_filter_range(graphs, [&](const auto &graph) {
    return nodes[graph.source].component == nodes[graph.target].component;
  });
  // Where every call lowers the first quantity, so does every composition, and
  // there may be one for each pair of nodes.
  std::set<unsigned> inDoubt;
  for (const SizeChangeGraph &graph : cyclic)
    if (graph.arcs.empty() || (graph.arcs[0].smaller & 1) == 0)
      inDoubt.insert(nodes[graph.source].component);
  for (const SizeChangeGraph &graph : cyclic)
    if (Node &source = nodes[graph.source];
        inDoubt.contains(source.component) && enqueue(graph))
      source.cyclic.push_back(graph);
  while (!pending.empty()) {
    SizeChangeGraph graph = std::move(pending.back());
    pending.pop_back();
    if (seen.size() > maxGraphs ||
        (graph.source == graph.target && !descends(graph) &&
         compose(graph, graph) == graph))
      return graph.source;
    for (const SizeChangeGraph &call : nodes[graph.target].cyclic)
      enqueue(compose(graph, call));
  }
  return std::nullopt;
}
