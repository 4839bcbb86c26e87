// Forks, the end of a parent, and what a process may use of its machine.
#include <gtest/gtest.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <thread>

#include "support/abandon.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/memory.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"
#include "support/threads.hpp"

namespace sage_cf::testing {
namespace {

bool holds_in_child(const std::function<bool()>& claim) {
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        _exit(claim() ? 0 : 1);
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && status == 0;
}

TEST(Fork, ALockOfAnotherThreadIsTakenOverOnceAndOnesOwnIsKept) {
    int recoveries = 0;
    CancellableMutex own([&] { recoveries += 10; });
    CancellableMutex other([&] { ++recoveries; });
    const std::lock_guard held(own);
    std::thread([&] { other.lock(); }).join();
    EXPECT_TRUE(holds_in_child([&] {
        for (int i = 0; i < 2; ++i) const std::lock_guard lock(other);
        try {
            own.lock();
        } catch (const InvalidInput&) {
            return recoveries == 1;
        }
        return false;
    }));
}

TEST(ChildProcess, EndsWithItsParent) {
    std::array<int, 2> ends{};
    ASSERT_EQ(pipe(ends.data()), 0);
    // The parent dies by a signal that nothing can catch, once its child is at work.
    EXPECT_FALSE(holds_in_child([] {
        const auto endless = []() -> std::string {
            kill(getppid(), SIGKILL);
            for (int i = 0; i < 3000; ++i) std::this_thread::sleep_for(std::chrono::milliseconds(20));
            return "";
        };
        return ChildProcess(endless, "work").result().empty();
    }));
    close(ends[1]);
    pollfd closed{ends[0], POLLIN, 0};
    EXPECT_EQ(poll(&closed, 1, 20'000), 1) << "the child still has the pipe";
    close(ends[0]);
}

std::optional<double> room_with(const std::map<std::string, std::string>& files) {
    const auto folder =
        std::filesystem::temp_directory_path() / ("sage_cf-group-" + std::to_string(getpid()));
    std::filesystem::create_directory(folder);
    for (const auto& [name, text] : files) std::ofstream(folder / name) << text;
    const std::optional<double> room = group_room(folder.string() + "/");
    std::filesystem::remove_all(folder);
    return room;
}

TEST(Machine, AContainerHasItsLowerLimitLessWhatCannotBeDropped) {
    const std::string stat = "anon 100\nfile 500\nshmem 30\nanon_thp 7\nshmem_thp 5\n";
    EXPECT_EQ(room_with({{"memory.max", "max\n"}, {"memory.high", "max\n"}, {"memory.stat", stat}}),
              std::nullopt);
    EXPECT_EQ(room_with({{"memory.max", "1000\n"}, {"memory.high", "max\n"}, {"memory.stat", stat}}), 870);
    EXPECT_EQ(room_with({{"memory.max", "max\n"}, {"memory.high", "900\n"}, {"memory.stat", stat}}), 770);
    EXPECT_EQ(room_with({{"memory.max", "800\n"}, {"memory.high", "900\n"}, {"memory.stat", stat}}), 670);
    EXPECT_EQ(
        room_with({{"memory.limit_in_bytes", "1000\n"},
                   {"memory.stat", "rss 1\nshmem 2\ntotal_cache 500\ntotal_rss 100\ntotal_shmem 30\n"}}),
        870);
}

#ifdef __linux__
TEST(Threads, AChangeOfAffinityIsNoticedAndWorkersFollowIt) {
    const Affinity all = Affinity::of_this_thread();
    if (usable_cores() < 2) GTEST_SKIP() << "there is only one core";
    const auto cores_of_a_worker = [] {
        std::this_thread::sleep_for(std::chrono::milliseconds(200));  // so that it has gone to sleep
        const Task task({.threads = 2});
        std::atomic<unsigned> cores{0};
        parallel_for(2, [&](std::size_t i) {
            if (i == 1) cores = Affinity::of_this_thread().count();
            while (cores == 0) std::this_thread::yield();
        });
        return cores.load();
    };
    EXPECT_EQ(cores_of_a_worker(), all.count());
    cpu_set_t one{};
    CPU_SET(sched_getcpu(), &one);
    ASSERT_EQ(sched_setaffinity(0, sizeof one, &one), 0);
    EXPECT_EQ(thread_count(), 1);
    EXPECT_EQ(cores_of_a_worker(), 1);
    all.adopt();
    EXPECT_GT(thread_count(), 1);
    EXPECT_EQ(cores_of_a_worker(), all.count());
}
#endif

TEST(Process, NoticesALimitThatWasSetJustAfterAnotherTask) {
    rlimit before{};
    getrlimit(RLIMIT_DATA, &before);
    const rlimit distant{rlim_t{1} << 60, before.rlim_max};
    const std::array<void (*)(), 3> beginnings{[] { affordable_workers(1); },
                                               [] { check_room_for_integers(1e5); },
                                               [] { require_memory(1e7, "work"); }};
    for (const auto begin_long_work : beginnings) {
        std::this_thread::sleep_for(std::chrono::milliseconds(25));  // into a new tick
        {
            const Task earlier;
        }
        if (has_process_limit() || setrlimit(RLIMIT_DATA, &distant) != 0 || !has_process_limit())
            GTEST_SKIP() << "the limit cannot be chosen here";
        const Task task;
        begin_long_work();
        EXPECT_TRUE(is_memory_watched());
        setrlimit(RLIMIT_DATA, &before);
    }
}

}  // namespace
}  // namespace sage_cf::testing
