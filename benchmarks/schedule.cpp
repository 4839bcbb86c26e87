// The work and the critical path of an expansion of 2^(1/3), and from them a forecast for more cores.
//
//     cmake -B build && cmake --build build --target schedule_benchmark && build/schedule_benchmark 1e7 1e8
//
// One thread does the run in the order of the schedule, and times each loop, each deferred job and each
// stretch between them. A Model plays these on some number of cores. It knows nothing of caches or of the
// bandwidth of memory, so it is set beside real runs on one and two cores.
#include "support/schedule.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "real/number.hpp"
#include "runs/stream.hpp"
#include "support/task.hpp"

namespace {

using namespace sage_cf;

double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

class CubeRoot final : public Number {
  public:
    Ball enclose(Int64 bits) const override { return nth_root(Ball{2}, 3, bits + 16); }
    bool equals(const Rational& /*x*/) const override { return false; }
};

/// What it takes to open a loop to other cores, and to learn that they have finished.
constexpr double loop_seconds = 1e-6;

/// The clock of a run on some number of cores.
class Model {
  public:
    explicit Model(double cores) : cores_(cores) {}

    double time() const { return time_; }

    /// `count` equal steps that take `work` in all.
    void add(double count, double work) {
        const bool is_shared = count > 1 && cores_ > 1;
        const double time = std::ceil(count / cores_) * work / count + (is_shared ? loop_seconds : 0);
        if (is_deferring_) {
            backlog_.back().work += work;
            backlog_.back().time += time;
            return;
        }
        pass(time, work + (is_shared ? loop_seconds * std::min(count, cores_) : 0));
    }

    void begin_deferred(const Deferred* name) {
        std::erase_if(backlog_, [name](const Job& job) { return job.name == name; });
        backlog_.push_back({name});
        is_deferring_ = true;
    }
    void end_deferred() { is_deferring_ = false; }

    void need_deferred(const Deferred* name) {
        const auto found = std::ranges::find(backlog_, name, &Job::name);
        const Job job = *found;
        backlog_.erase(found);
        pass((1 - job.done) * job.time, (1 - job.done) * job.work);
    }

  private:
    struct Job {
        const Deferred* name;
        double work = 0, time = 0, done = 0;
    };

    /// Lets time pass. What `work` leaves of the cores goes to the deferred jobs, the latest first.
    void pass(double time, double work) {
        time_ += time;
        double idle = std::max(time * cores_ - work, 0.0);
        for (auto job = backlog_.rbegin(); job != backlog_.rend(); ++job) {
            const double share = std::min({1 - job->done, idle / job->work, time / job->time});
            job->done += share;
            idle = std::max(idle - share * job->work, 0.0);
        }
    }

    double cores_;
    double time_ = 0;
    bool is_deferring_ = false;
    std::vector<Job> backlog_;
};

class Recorder final : public Executor {
  public:
    std::vector<Model> models{Model(1), Model(2), Model(8), Model(64), Model(1e9)};

    void run_loop(std::size_t count, const LoopBody& body) override {
        note(1);
        for (std::size_t i = 0; i < count; ++i) body(i);
        note(static_cast<double>(count));
    }

    void run_deferred(const Deferred* name, const std::function<void()>& work) override {
        note(1);
        for (Model& model : models) model.begin_deferred(name);
        work();
        note(1);
        for (Model& model : models) model.end_deferred();
    }

    void note_needed(const Deferred* name) override {
        note(1);
        for (Model& model : models) model.need_deferred(name);
    }

    /// The time since the last call went into `count` steps that could run side by side.
    void note(double count) {
        const double work = now() - since_;
        for (Model& model : models) model.add(count, work);
        since_ = now();
    }

  private:
    double since_ = now();
};

double run(std::size_t terms, unsigned threads) {
    const Task task({.threads = threads});
    const double start = now();
    tally_terms({std::make_shared<CubeRoot>()}, terms, false);
    return now() - start;
}

void report(double terms) {
    const auto count = static_cast<std::size_t>(terms);
    std::vector<Model> best;
    double one = HUGE_VAL;
    double two = HUGE_VAL;
    for (int turn = 0; turn < std::clamp(3e8 / terms, 1.0, 7.0); ++turn) {
        one = std::min(one, run(count, 1));
        two = std::min(two, run(count, 2));
        Recorder recorder;
        run(count, 1);
        recorder.note(1);
        if (best.empty() || recorder.models[0].time() < best[0].time()) best = recorder.models;
    }
    const double work = best[0].time();
    std::printf("| %.0e | %.3g s | %.3g s | %.3g s | %.3g s | %.2f | %.2f | %.1f | %.1f |\n", terms, one,
                work, best[4].time(), two, one / two, work / best[1].time(), work / best[2].time(),
                work / best[3].time());
    std::fflush(stdout);
}

}  // namespace

int main(int count, char** arguments) {
    std::printf(
        "| terms | one core | work | critical path | two cores | gain | its model | forecast, 8 | forecast, "
        "64 |\n"
        "|---|---|---|---|---|---|---|---|---|\n");
    for (int i = 1; i < count; ++i) report(std::strtod(arguments[i], nullptr));
}
