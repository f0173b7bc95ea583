// Times NTL's GF2X for `cargo run --release -- binary`, which runs the program that the variable NTL_GF2X names.
//
//     g++ -O2 gf2x.cpp -lntl -lgmp -o gf2x
//
// Its argument is `product` or `factoring`. It reads polynomials, one to a line, as digits from the constant term on. It
// prints the least time in seconds, and then the product or the number of factors.

#include <NTL/GF2XFactoring.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

using namespace NTL;
using Clock = std::chrono::steady_clock;

static double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

template <class Work> static double least_time(Work work) {
    auto round = Clock::now();
    double least = 1e9;
    for (long calls = 1, runs = 0; runs < 3 || seconds_since(round) < 0.1; runs++) {
        auto start = Clock::now();
        for (long call = 0; call < calls; call++) work();
        double elapsed = seconds_since(start);
        least = std::min(least, elapsed / calls);
        if (elapsed < 20e-6) calls *= 2;
    }
    return least;
}

int main(int count, char **arguments) {
    std::vector<GF2X> inputs;
    for (std::string line; std::getline(std::cin, line);) {
        inputs.emplace_back();
        for (long index = line.size(); index-- > 0;) SetCoeff(inputs.back(), index, line[index] == '1');
    }
    std::string operation = count == 2 ? arguments[1] : "";
    if (operation == "product" && inputs.size() == 2) {
        GF2X product;
        std::cout << least_time([&] { mul(product, inputs[0], inputs[1]); }) << '\n';
        for (long index = 0; index <= deg(product); index++) std::cout << IsOne(coeff(product, index));
    } else if (operation == "factoring") {
        long total = 0;
        auto factor = [&] {
            total = 0;
            for (const GF2X &f : inputs) {
                vec_pair_GF2X_long factors;
                CanZass(factors, f);
                total += factors.length();
            }
        };
        std::cout << least_time(factor) << '\n' << total;
    } else {
        std::cerr << "usage: gf2x product|factoring < polynomials\n";
        return 2;
    }
    std::cout << '\n';
}
