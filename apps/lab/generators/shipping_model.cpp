#include "apps/lab/generators/shipping_model.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "lp/support/random.h"

namespace billhook::lab {
namespace {

constexpr Index shipped_products = 23;
// How much each period sells.
constexpr std::array<Index, 6> seasons = {2, 2, 3, 4, 6, 3};
constexpr auto shipping_periods = static_cast<Index>(seasons.size());
constexpr Index lanes_per_store = 19;
constexpr double warehouses_per_store = 1200.0 / 14'000.0;
// Carriers charge by zones, which are as wide as stores are apart on average.
constexpr double zone_width = 1.0;
constexpr Index holding_cost = 1;
// Capacities exceed the needs of the present plan by this factor, and come in whole lots.
constexpr double spare_capacity = 1.15;
constexpr Index capacity_lot = 10;
constexpr std::size_t shipping_piece_size = std::size_t{1} << 20;

Index capacity_for(double need) {
  return capacity_lot * (1 + static_cast<Index>(spare_capacity * need / capacity_lot));
}

template <typename Item>
using ByPeriod = std::array<Item, shipping_periods>;
template <typename Item>
using ByProduct = std::array<Item, shipped_products>;

struct Warehouse {
  double east = 0.0;
  double north = 0.0;
  Index handling_cost = 0;
  ByProduct<Index> price = {};
  // What the present plan ships from here.
  ByProduct<ByPeriod<Index>> planned = {};
  ByProduct<Index> supply = {};
  ByPeriod<Index> dock = {};
  Index space = 0;
};

struct Lane {
  Index warehouse = 0;
  Index zone = 0;
};

struct Store {
  std::vector<Lane> lanes;
  ByProduct<ByPeriod<Index>> demand = {};
};

// The retailer's data. In the present plan each store is served by one of its two nearest
// warehouses, whatever the cost; that plan sizes the capacities, and so is feasible.
struct Retailer {
  ByProduct<Index> bulk = {};
  std::vector<Warehouse> warehouses;
  std::vector<Store> stores;

  Retailer(Index store_count, Random random)
      : warehouses(
            std::max(2, static_cast<Index>(round_nearest(warehouses_per_store * store_count)))),
        stores(store_count) {
    const double country_width = std::sqrt(store_count);
    ByProduct<Index> list_price = {};
    for (Index& size : bulk) size = random.between(1, 4);
    for (Index& price : list_price) price = random.between(5, 20);
    for (Warehouse& warehouse : warehouses) {
      warehouse = {random.uniform(0.0, country_width), random.uniform(0.0, country_width),
                   random.between(1, 3), list_price};
      for (Index& price : warehouse.price) price += random.between(0, 2);
    }
    for (Store& store : stores) {
      const double east = random.uniform(0.0, country_width);
      store.lanes = nearest_lanes(east, random.uniform(0.0, country_width));
      plan_demand(store, random);
    }
    for (Warehouse& warehouse : warehouses) size_capacities(warehouse);
  }

  [[nodiscard]] std::vector<Lane> nearest_lanes(double east, double north) const {
    std::vector<std::pair<double, Index>> squares;
    squares.reserve(warehouses.size());
    for (const Warehouse& warehouse : warehouses) {
      const double across = warehouse.east - east;
      const double along = warehouse.north - north;
      squares.emplace_back(across * across + along * along, size_of(squares));
    }
    std::vector<Lane> lanes(std::min(lanes_per_store, size_of(squares)));
    std::ranges::partial_sort(squares, squares.begin() + size_of(lanes));
    for (Index rank = 0; rank < size_of(lanes); ++rank) {
      const auto [square, warehouse] = squares[rank];
      lanes[rank] = {warehouse, 1 + static_cast<Index>(std::sqrt(square) / zone_width)};
    }
    return lanes;
  }

  void plan_demand(Store& store, Random& random) {
    const Index size = random.between(1, 3);
    Warehouse& home = warehouses[store.lanes[random.below(2)].warehouse];
    for (Index product = 0; product < shipped_products; ++product) {
      for (Index period = 0; period < shipping_periods; ++period) {
        store.demand[product][period] = size * random.between(0, seasons[period]);
        home.planned[product][period] += store.demand[product][period];
      }
    }
  }

  // Suppliers deliver at a steady rate, so stock must be built up for the peak.
  void size_capacities(Warehouse& warehouse) const {
    ByPeriod<Index> stored = {};
    ByPeriod<Index> shipped = {};
    for (Index product = 0; product < shipped_products; ++product) {
      const ByPeriod<Index>& planned = warehouse.planned[product];
      double rate = 0.0;
      for (Index period = 0, total = 0; period < shipping_periods; ++period) {
        total += planned[period];
        rate = std::max(rate, total / (period + 1.0));
        shipped[period] += bulk[product] * planned[period];
      }
      warehouse.supply[product] = capacity_for(rate);
      for (Index period = shipping_periods - 1, stock = 0; period > 0; --period) {
        stock = std::max(0, stock + planned[period] - warehouse.supply[product]);
        stored[period - 1] += bulk[product] * stock;
      }
    }
    std::ranges::transform(shipped, warehouse.dock.begin(), capacity_for);
    warehouse.space = capacity_for(std::ranges::max(stored));
  }
};

class ShippingWriter {
 public:
  ShippingWriter(const Retailer& retailer, const std::function<void(std::string_view)>& append)
      : retailer_(retailer), append_(append) {}

  WrittenSize write() {
    line("NAME shipping\nROWS\n N cost");
    for_each_row([&](char type, const std::string& name, Index /*side*/) {
      line(" {} {}", type, name);
      ++size_.rows;
    });
    line("COLUMNS");
    for_each_lot([&](Lot lot) { write_columns(lot); });
    line("RHS");
    for_each_row([&](char /*type*/, const std::string& name, Index side) {
      if (side != 0) line(" rhs {} {}", name, side);
    });
    line("BOUNDS");
    for_each_lot([&](Lot lot) {
      for (Index place = 0; place < size_of(retailer_.warehouses); ++place) {
        line(" UP bound buy{}w{} {}", lot.name(), place,
             retailer_.warehouses[place].supply[lot.product]);
      }
    });
    line("ENDATA");
    append_({text_.data(), text_.size()});
    return size_;
  }

 private:
  // A product in a period, such as "C4".
  struct Lot {
    Index product;
    Index period;

    [[nodiscard]] std::string name() const {
      return {static_cast<char>('A' + product), static_cast<char>('0' + period)};
    }
  };

  template <typename... Arguments>
  void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::vformat_to(fmt::appender(text_), format, fmt::make_format_args(arguments...));
    text_.push_back('\n');
    if (text_.size() < shipping_piece_size) return;
    append_({text_.data(), text_.size()});
    text_.clear();
  }

  template <typename Visit>
  static void for_each_lot(Visit visit) {
    for (Index product = 0; product < shipped_products; ++product) {
      for (Index period = 0; period < shipping_periods; ++period) visit(Lot{product, period});
    }
  }

  template <typename Visit>
  void for_each_row(Visit visit) const {
    for_each_lot([&](Lot lot) {
      for (Index place = 0; place < size_of(retailer_.warehouses); ++place) {
        visit('E', fmt::format("stock{}w{}", lot.name(), place), 0);
      }
      for (Index place = 0; place < size_of(retailer_.stores); ++place) {
        visit('E', fmt::format("need{}s{}", lot.name(), place),
              retailer_.stores[place].demand[lot.product][lot.period]);
      }
    });
    for (Index period = 0; period < shipping_periods; ++period) {
      for (Index place = 0; place < size_of(retailer_.warehouses); ++place) {
        const Warehouse& warehouse = retailer_.warehouses[place];
        visit('L', fmt::format("dock{}w{}", period, place), warehouse.dock[period]);
        if (period + 1 == shipping_periods) continue;
        visit('L', fmt::format("space{}w{}", period, place), warehouse.space);
      }
    }
  }

  void write_columns(Lot lot) {
    const std::string name = lot.name();
    const Index bulk = retailer_.bulk[lot.product];
    for (Index place = 0; place < size_of(retailer_.warehouses); ++place) {
      line(" buy{0}w{1} cost {2} stock{0}w{1} 1", name, place,
           retailer_.warehouses[place].price[lot.product]);
      count_column(1);
      if (lot.period + 1 == shipping_periods) continue;
      line(" hold{0}w{1} cost {2} stock{0}w{1} -1\n hold{0}w{1} stock{3}w{1} 1 space{4}w{1} {5}",
           name, place, holding_cost, Lot{lot.product, lot.period + 1}.name(), lot.period, bulk);
      count_column(3);
    }
    for (Index place = 0; place < size_of(retailer_.stores); ++place) {
      for (const auto [warehouse, zone] : retailer_.stores[place].lanes) {
        line(" {0}w{1}s{2} cost {3} stock{0}w{1} -1\n {0}w{1}s{2} need{0}s{2} 1 dock{4}w{1} {5}",
             name, warehouse, place, bulk * zone + retailer_.warehouses[warehouse].handling_cost,
             lot.period, bulk);
        count_column(3);
      }
    }
  }

  void count_column(Index entries) {
    ++size_.columns;
    size_.nonzeros += entries;
  }

  const Retailer& retailer_;
  const std::function<void(std::string_view)>& append_;
  fmt::memory_buffer text_;
  WrittenSize size_;
};

}  // namespace

WrittenSize write_shipping_model(Index stores, std::uint64_t seed,
                                 const std::function<void(std::string_view)>& append) {
  const Retailer retailer(stores, Random(seed));
  return ShippingWriter(retailer, append).write();
}

}  // namespace billhook::lab
