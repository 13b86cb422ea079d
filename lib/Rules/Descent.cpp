//===- Descent.cpp - The size-change termination test ---------------------===//

#include "chc/Rules/Descent.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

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

/// The graphs that lie on a cycle.
static std::vector<SizeChangeGraph>
keepCyclic(llvm::ArrayRef<SizeChangeGraph> graphs) {
  llvm::DenseMap<unsigned, std::set<unsigned>> next;
  for (const SizeChangeGraph &graph : graphs)
    next[graph.source].insert(graph.target);
  llvm::DenseMap<unsigned, std::set<unsigned>> reachable;
  std::vector<SizeChangeGraph> cyclic;
  for (const SizeChangeGraph &graph : graphs) {
    std::set<unsigned> &reached = reachable[graph.target];
    llvm::SmallVector<unsigned> pending{graph.target};
    while (!pending.empty())
      if (unsigned node = pending.pop_back_val(); reached.insert(node).second)
        llvm::append_range(pending, next[node]);
    if (reached.contains(graph.source) && !llvm::is_contained(cyclic, graph))
      cyclic.push_back(graph);
  }
  return cyclic;
}

std::optional<unsigned>
chc::findCycleWithoutDescent(llvm::ArrayRef<SizeChangeGraph> graphs) {
  constexpr size_t maxGraphs = 200000;
  std::vector<SizeChangeGraph> cyclic = keepCyclic(graphs);
  std::vector<SizeChangeGraph> pending;
  std::set<std::vector<uint64_t>> seen;
  auto enqueue = [&](SizeChangeGraph graph) {
    std::vector<uint64_t> key{graph.source, graph.target};
    for (const Arcs &arcs : graph.arcs)
      key.insert(key.end(), {arcs.noLarger, arcs.smaller});
    if (seen.insert(std::move(key)).second)
      pending.push_back(std::move(graph));
  };
  llvm::for_each(cyclic, enqueue);
  while (!pending.empty()) {
    SizeChangeGraph graph = std::move(pending.back());
    pending.pop_back();
    if (seen.size() > maxGraphs ||
        (graph.source == graph.target && !descends(graph) &&
         compose(graph, graph) == graph))
      return graph.source;
    for (const SizeChangeGraph &call : cyclic)
      if (call.source == graph.target)
        enqueue(compose(graph, call));
  }
  return std::nullopt;
}
