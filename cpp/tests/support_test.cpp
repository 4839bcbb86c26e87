#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "support/abandon.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"
#include "support/threads.hpp"

namespace sage_cf::testing {
namespace {

bool refuse(const char*, double) { return false; }

TEST(Task, APlainFunctionCancelsByAnyResultButZero) {
    const auto answer = [](void* context, const char* /*label*/, double /*fraction*/) {
        return *static_cast<int*>(context);
    };
    int result = 0;
    const Task::Poll poll = poll_through(answer, &result);
    EXPECT_TRUE(poll(nullptr, 0));
    result = -1;
    EXPECT_FALSE(poll(nullptr, 0));
}

TEST(Threads, NestedAndConcurrentLoopsVisitEveryIndexOnce) {
    const auto count_visits = [] {
        const Task task({.threads = 5});
        for (int round = 0; round < 100; ++round) {
            std::vector<int> visits(60);
            parallel_for(
                6, [&](std::size_t i) { parallel_for(10, [&](std::size_t j) { ++visits[10 * i + j]; }); });
            ASSERT_EQ(visits, std::vector<int>(60, 1));
        }
    };
    std::thread other(count_visits);
    count_visits();
    other.join();
}

TEST(Threads, AnExceptionReachesTheCallerAndThePoolGoesOn) {
    const Task task({.threads = 4});
    const auto fail_once = [](std::size_t i) {
        if (i == 17) throw InvalidInput("seventeen");
    };
    EXPECT_THROW(parallel_for(100, fail_once), InvalidInput);
    std::atomic<std::size_t> sum = 0;
    parallel_for(100, [&](std::size_t i) { sum += i; });
    EXPECT_EQ(sum, 4950U);
}

TEST(Threads, CancellingStopsEndlessWorkers) {
    const Task task({.threads = 3}, refuse);
    const auto endless = [](std::size_t) {
        for (;;) checkpoint();
    };
    EXPECT_THROW(parallel_for(3, endless), Cancelled);
}

TEST(Threads, DeferredWorkGoesOnBesideItsOwnerWhoThenHelps) {
    const Task task({.threads = 2});
    EXPECT_FALSE(Deferred::is_possible());
    const ParallelRegion region;
    ASSERT_TRUE(Deferred::is_possible());
    // Neither step can end before the other has begun, so each needs a thread.
    std::atomic<int> begun = 0;
    Deferred deferred([&] {
        parallel_for(2, [&](std::size_t) {
            for (++begun; begun < 2;) std::this_thread::yield();
        });
    });
    deferred.offer();
    while (begun == 0) std::this_thread::yield();
    deferred.finish();
    EXPECT_EQ(begun, 2);
}

TEST(Threads, DeferredWorkIsTakenBackFromACrewAndCanBeFinishedLater) {
    const Task task({.threads = 3});
    std::atomic<int> tries = 0;
    Deferred deferred([&] {
        if (++tries > 1) return;
        for (;;) parallel_for(2, [](std::size_t) {});
    });
    {
        const ParallelRegion region;
        deferred.offer();
        while (tries == 0) std::this_thread::yield();
    }
    deferred.finish();
    deferred.finish();
    EXPECT_EQ(tries, 2);
}

TEST(Threads, DeferredWorkThrowsWhereItIsNeededAndInAnyOrder) {
    const Task task({.threads = 4});
    const ParallelRegion region;
    for (int round = 0; round < 20; ++round) {
        std::vector<std::size_t> sums(60);  // more than there are levels
        std::vector<std::unique_ptr<Deferred>> all;
        for (std::size_t& sum : sums) {
            all.push_back(std::make_unique<Deferred>([&sum] {
                std::atomic<std::size_t> total = 0;
                parallel_for(10, [&](std::size_t i) { total += i; });
                sum = total;
            }));
            all.back()->offer();
        }
        for (std::size_t i = 0; i < all.size(); ++i) all[i * 7 % all.size()]->finish();
        ASSERT_EQ(sums, std::vector<std::size_t>(60, 45));
        Deferred failing([] { throw InvalidInput("late"); });
        failing.offer();
        ASSERT_THROW(failing.finish(), InvalidInput);
    }
}

TEST(Threads, WaitingForALockCanBeCancelledAndReentryIsRefused) {
    CancellableMutex mutex([] {});
    const std::lock_guard lock(mutex);
    EXPECT_THROW(mutex.lock(), InvalidInput);
    std::thread([&] {
        const Task task({}, refuse);
        EXPECT_THROW(mutex.lock(), Cancelled);
    }).join();
}

TEST(Threads, WorkOnASpareThreadGivesItsResultOrIsLeftBehind) {
    EXPECT_EQ(compute_on_spare_thread([] { return 42; }), 42);
    const auto released = std::make_shared<std::atomic<bool>>(false);
    const auto wait = [released] {
        while (!*released) std::this_thread::yield();
    };
    const Task task({}, refuse);
    EXPECT_THROW(run_on_spare_thread(wait), Cancelled);
    *released = true;
}

TEST(ChildProcess, GivesItsResultAndMayAbortOrBeKilled) {
    const auto long_text = [] { return std::string(1'000'000, 'x'); };
    EXPECT_EQ(ChildProcess(long_text, "work").result(), long_text());
    EXPECT_THROW(ChildProcess([]() -> std::string { std::abort(); }, "work").result(), OutOfMemory);
    const auto endless = []() -> std::string {
        for (;;) std::this_thread::sleep_for(std::chrono::seconds(1));
    };
    const Task task({}, refuse);
    EXPECT_THROW(ChildProcess(endless, "work").result(), Cancelled);
}

TEST(Memory, GrowthThatNoEstimateForesawEndsAtACheckpoint) {
    constexpr std::size_t limit = 30 << 20;
    constexpr std::size_t piece = 1 << 16;
    const Task task({.memory_limit = limit});
    std::vector<std::vector<char>> pieces;
    const auto grow = [&] {
        // Memory that earlier tests freed may be used first.
        while (pieces.size() < 40 * limit / piece) {
            checkpoint();
            pieces.emplace_back(piece, 1);
        }
    };
    EXPECT_THROW(grow(), OutOfMemory);
}

TEST(Memory, ARefusalNamesTheEstimateAndTheLimit) {
    const Task task({.memory_limit = 1'000'000});
    EXPECT_NO_THROW(require_memory(900'000, "work"));
    try {
        require_memory(2.5e9, "work");
        FAIL() << "the request was granted";
    } catch (const OutOfMemory& error) {
        EXPECT_STREQ(error.what(),
                     "work would need about 2.5 GB of memory, but 1 MB is the memory_limit option");
    }
}

}  // namespace
}  // namespace sage_cf::testing
