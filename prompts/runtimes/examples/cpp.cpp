#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <numeric>
#include <random>
#include <sstream>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  const auto started = std::chrono::steady_clock::now();
  const std::vector<std::string> args(argv + 1, argv + argc);
  const auto option = [&](const char* name) { return *(std::find(args.begin(), args.end(), name) + 1); };
  const double limit = std::stod(option("--time-limit"));
  const auto secondsLeft = [&] {
    return 0.95 * limit - std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
  };
  std::mt19937_64 random(std::stoull(option("--seed")));

  std::stringstream json;
  json << std::ifstream(args[0] + "/instance.json").rdbuf();
  const std::string text = json.str();
  const double capacity = std::stod(text.substr(text.find(':', text.find("\"capacity\"")) + 1));

  std::vector<double> value, weight;
  std::ifstream table(args[0] + "/data/items.csv");
  std::string line;
  std::getline(table, line);  // The header: value,weight
  while (std::getline(table, line)) {
    value.push_back(std::stod(line));
    weight.push_back(std::stod(line.substr(line.find(',') + 1)));
  }

  std::vector<int> order(value.size()), best;
  double bestValue = 0;
  const auto fill = [&] {
    std::vector<int> items;
    double room = capacity, total = 0;
    for (const int i : order) {
      if (weight[i] > room) continue;
      items.push_back(i);
      room -= weight[i];
      total += value[i];
    }
    if (total > bestValue) best = items, bestValue = total;
  };
  const auto report = [&](int step) {
    std::cout.precision(17);
    std::cout << "{\"step\":" << step << ",\"objective\":" << bestValue << ",\"solution\":{\"items\":[";
    for (size_t k = 0; k < best.size(); k++) std::cout << (k ? "," : "") << best[k];
    std::cout << "]}}" << std::endl;  // endl flushes.
  };

  // Step 1: greedy.
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater{}, [&](int i) { return value[i] / weight[i]; });
  fill();
  report(1);

  // Step 2: random restarts.
  for (int restart = 0; restart < 10000 && secondsLeft() > 0; restart++) {
    std::ranges::shuffle(order, random);
    fill();
  }
  report(2);
}
