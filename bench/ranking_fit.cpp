#include "ranking_fit.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace sublet::bench {
namespace {

/// Conditional logistic regression, in which each clue and each pair of clues is a feature.
class Regression {
 public:
  explicit Regression(std::span<const Example> examples) {
    std::map<std::pair<std::string_view, std::string_view>, uint32_t> numbers;
    for (const Example& example : examples) {
      if (std::ranges::none_of(example.candidates, &Example::Candidate::is_right)) continue;
      Group& group = groups_.emplace_back(Group{example.weight});
      total_ += example.weight;
      for (Example::Candidate candidate : example.candidates) {
        Row& row = group.rows.emplace_back(Row{candidate.is_right});
        std::ranges::sort(candidate.clues);
        for (size_t i = 0; i < candidate.clues.size(); ++i) {
          for (size_t j = i; j < candidate.clues.size(); ++j) {
            const auto [entry, is_new] =
                numbers.try_emplace({candidate.clues[i], j == i ? "" : candidate.clues[j]}, names_.size());
            if (is_new) names_.push_back(entry->first);
            row.features.push_back(entry->second);
          }
        }
      }
    }
    weights_.resize(names_.size());
  }

  /// Adam, with a step towards zero after each. A pair must do more than a single clue to keep its weight.
  void descend(int steps, double sparsity) {
    constexpr double kRate = 0.05;
    constexpr double kMomentum = 0.9;
    constexpr double kMemory = 0.99;
    constexpr double kRidge = 5e-4;
    constexpr double kFloor = 1e-3;
    constexpr double kShareOfASingleClue = 0.3;
    std::vector<double> mean(weights_.size());
    std::vector<double> square(weights_.size());
    for (int step = 1; step <= steps; ++step) {
      const std::vector<double> slope = gradient();
      for (size_t i = 0; i < weights_.size(); ++i) {
        const double own = slope[i] + kRidge * weights_[i];
        mean[i] = kMomentum * mean[i] + (1 - kMomentum) * own;
        square[i] = kMemory * square[i] + (1 - kMemory) * own * own;
        const double rate = kRate * (1 - static_cast<double>(step) / (steps + 1)) /
                            (std::sqrt(square[i] / (1 - std::pow(kMemory, step))) + kFloor);
        const double moved = weights_[i] - rate * mean[i];
        const double pull = rate * sparsity * (names_[i].second.empty() ? kShareOfASingleClue : 1);
        weights_[i] = std::copysign(std::max(0.0, std::abs(moved) - pull), moved);
      }
    }
  }

  void keep_weightiest(size_t count) {
    std::vector<double> sizes;
    for (const double weight : weights_) sizes.push_back(std::abs(weight));
    std::ranges::sort(sizes, std::greater());
    const double least = count < sizes.size() ? sizes[count] : 0;
    for (double& weight : weights_) weight = std::abs(weight) > least ? weight : 0;
    for (Group& group : groups_) {
      for (Row& row : group.rows)
        std::erase_if(row.features, [&](uint32_t feature) { return weights_[feature] == 0; });
    }
  }

  [[nodiscard]] std::vector<blame::Rule> rules() const {
    constexpr double kHundredths = 100;
    std::vector<blame::Rule> all;
    for (size_t i = 0; i < names_.size(); ++i) {
      if (const auto weight = static_cast<int>(std::lround(weights_[i] * kHundredths)); weight != 0)
        all.push_back({weight, names_[i].first, names_[i].second});
    }
    std::ranges::sort(all, {}, [](const blame::Rule& rule) {
      return std::tuple(-rule.weight, rule.clue, rule.other_clue);
    });
    return all;
  }

 private:
  struct Row {
    bool is_right;
    std::vector<uint32_t> features = {};
  };
  struct Group {
    double weight;
    std::vector<Row> rows = {};
  };

  /// Of the mean of -log P(a right candidate is drawn).
  [[nodiscard]] std::vector<double> gradient() const {
    std::vector<double> slope(weights_.size());
    std::vector<double> odds;
    for (const Group& group : groups_) {
      odds.clear();
      double right = 0;
      for (const Row& row : group.rows) {
        double score = 0;
        for (const uint32_t feature : row.features) score += weights_[feature];
        odds.push_back(std::exp(score));
        if (row.is_right) right += odds.back();
      }
      const double all = std::accumulate(odds.begin(), odds.end(), 0.0);
      for (size_t i = 0; i < odds.size(); ++i) {
        const double share =
            (odds[i] / all - (group.rows[i].is_right ? odds[i] / right : 0)) * group.weight / total_;
        for (const uint32_t feature : group.rows[i].features) slope[feature] += share;
      }
    }
    return slope;
  }

  std::vector<Group> groups_;
  double total_ = 0;
  std::vector<std::pair<std::string_view, std::string_view>> names_;
  std::vector<double> weights_;
};

}  // namespace

std::vector<blame::Rule> fit_rules(std::span<const Example> examples, size_t count) {
  constexpr int kSteps = 120;
  constexpr double kSparsity = 3e-4;
  Regression regression(examples);
  for (const size_t kept : {3 * count, count}) {
    regression.descend(kSteps, kSparsity);
    regression.keep_weightiest(kept);
  }
  regression.descend(kSteps, kSparsity / 4);
  return regression.rules();
}

size_t rank_of_right(const Example& example, std::span<const blame::Rule> rules) {
  std::vector<std::pair<int, const Example::Candidate*>> scores;
  for (const Example::Candidate& candidate : example.candidates) {
    const auto has = [&](std::string_view clue) {
      return clue.empty() || std::ranges::count(candidate.clues, clue) > 0;
    };
    int score = 0;
    for (const blame::Rule& rule : rules) score += has(rule.clue) && has(rule.other_clue) ? rule.weight : 0;
    scores.emplace_back(-score, &candidate);
  }
  std::ranges::sort(scores);
  const auto first = std::ranges::find_if(scores, [](const auto& own) { return !own.second->is_vague; });
  if (first != scores.end()) std::rotate(scores.begin(), first, first + 1);
  const auto right = std::ranges::find_if(scores, [](const auto& own) { return own.second->is_right; });
  return right == scores.end() ? SIZE_MAX : right - scores.begin();
}

}  // namespace sublet::bench
