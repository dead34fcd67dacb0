#include "fcec/engine/model/vector_inference.hpp"

#include <hwy/targets.h>

#include <catch2/catch.hpp>
#include <set>

#include "fcec/base/random.hpp"
#include "fcec/engine/internal/vector_scoring.hpp"
#include "fcec/engine/model/fuzzy_inference.hpp"

using namespace fcec;
using namespace fcec::model;

namespace {

/// Noise, extremes included, over the first `inputs` inputs. Coarse tables make equal scores common.
Tables random_tables(Random& random, std::size_t inputs, bool coarse, bool paged) {
  Tables tables;
  for (std::size_t word = 0; word < tables.memberships.size(); ++word) {
    const std::size_t groups = paged ? group_count(static_cast<FuzzyInput>(word / code_count)) : 1;
    tables.memberships[word] = static_cast<std::uint16_t>(random.below(512 * groups));
  }
  // Pages at the end may be absent.
  const std::size_t pages = paged ? protocol::rule_pages - random.below(3) : 1;
  for (std::size_t page = 0; page < pages; ++page) {
    for (std::size_t word = 0; word < corner_count << inputs; ++word) {
      tables.writable_page(page)[word] = static_cast<Score>(coarse               ? random.below(2)
                                                            : random.chance(0.1) ? 32767 + random.below(2)
                                                                                 : random.next());
    }
  }
  return tables;
}

void check_batch(const Tables& tables, Random& random) {
  std::vector<Codes> batch(random.below(200));
  std::vector<Score> expected;
  for (Codes& codes : batch) {
    codes = unpack(random.next());
    expected.push_back(fuzzy_inference(tables, codes));
  }
  std::vector<Score> scores(batch.size());
  infer_batch(tables, batch, scores);
  REQUIRE(scores == expected);
}

void check_block(const RuleStore& rules, Random& random) {
  const Tables& tables = rules.tables();
  const auto log = [&] { return static_cast<std::int16_t>(random.below(512)); };
  const Scale scale{static_cast<Stamp>(random.next()), log(), log()};
  ResidentList residents;
  for (int count = 0; count < 40; ++count) {
    const auto age = static_cast<Stamp>(random.next() >> (32 + random.below(32)));
    const auto level = static_cast<Level>((turnover(scale.now) + random.below(400) - 50) & level_mask);
    residents.append({scale.now - age, level, static_cast<std::uint8_t>(random.next()), log(), log()}, 0);
  }
  const auto count = static_cast<std::uint32_t>(1 + random.below(ResidentList::block_size));
  const auto first = static_cast<std::uint32_t>(random.below(residents.size() - count + 1));
  const LowestInBlock lowest =
      lowest_in_block(tables, inputs_in_use(tables), {&residents, first, count}, scale);

  std::vector<Score> scores(count);
  for (std::uint32_t lane = 0; lane < count; ++lane) {
    scores[lane] = fuzzy_inference(tables, input_scaler(residents[first + lane], scale));
  }
  std::uint32_t members = 0;
  for (std::uint32_t lane = 0; lane < count; ++lane) {
    members |= std::uint32_t{scores[lane] == std::ranges::min(scores)} << lane;
  }
  REQUIRE(lowest.score == std::ranges::min(scores));
  REQUIRE(lowest.members == members);
  const LowestInBlock stored = lowest_in_block(rules, {&residents, first, count}, scale);
  REQUIRE(stored.score == lowest.score);
  REQUIRE(stored.members == members);

  const Resident extra = residents[static_cast<std::uint32_t>(random.below(residents.size()))];
  scores.resize(std::min(count, NeighbourScores::most));
  const Block block{&residents, first, static_cast<std::uint32_t>(scores.size())};
  const NeighbourScores all = score_neighbours(rules, block, &extra, scale);
  REQUIRE(std::vector(all.residents.begin(), all.residents.begin() + block.count) == scores);
  REQUIRE(all.extra == fuzzy_inference(tables, input_scaler(extra, scale)));
  REQUIRE(all.extra == rules.score(extra, scale));
  REQUIRE(score_neighbours(rules, block, nullptr, scale).residents == all.residents);
  const ResidentList nobody;
  REQUIRE(score_neighbours(rules, {&nobody, 0, 0}, &extra, scale).extra == all.extra);
}

}  // namespace

TEST_CASE("every instruction set that this processor has scores exactly as the scalar code does") {
  std::set<std::string> tried;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target | HWY_STATIC_TARGET);
    const std::string name = vector_instructions();
    CAPTURE(name);
    tried.insert(name);
    Random random(1);
    for (std::size_t round = 0; round < 48; ++round) {
      const std::size_t inputs = lower_inputs + round % 3;
      const Tables tables = random_tables(random, inputs, round % 2 == 1, round % 4 >= 2);
      const RuleStore rules(tables);
      REQUIRE(inputs_in_use(tables) == (inputs == lower_inputs ? lower_inputs : input_count));
      REQUIRE(rules.depth() == inputs);
      check_batch(tables, random);
      for (int block = 0; block < 20; ++block) {
        check_block(rules, random);
      }
    }
  }
  hwy::SetSupportedTargetsForTest(0);
  CHECK(tried.contains(vector_instructions()));
}
