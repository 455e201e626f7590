// A thread that runs NEST without Python's lock, which PyNEST never lets go of. `step_thread.py` loads it.
//
// It needs neither's headers: NEST's functions come as pointers. Python could call those by itself, but an
// exception from them would then end the process.
#include <pthread.h>
#include <sched.h>

#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <string>
#include <thread>

class StepThread {
 public:
  StepThread(void (*run)(double), double step_ms, void (*set_team_size)(int), int threads)
      : run_(run), set_team_size_(set_team_size), step_ms_(step_ms), threads_(threads) {
    if (sched_getaffinity(0, sizeof cores_, &cores_)) CPU_ZERO(&cores_);
    thread_ = std::thread([this] { serve(); });
    pthread_setname_np(thread_.native_handle(), "nrp-nest");
  }

  ~StepThread() {
    wait();
    enter(State::closing);
    thread_.join();
  }

  void start() {
    if (threads_ == 1) keep_off(sched_getcpu());  // more would inherit that, and it is soon out of date
    enter(State::due);
  }

  // The seconds that the step took, or -1 if it failed.
  double wait() {
    Lock lock(mutex_);
    if (state_ == State::due) step(lock);  // on a busy machine, the thread may not have had a core yet
    changed_.wait(lock, [this] { return state_ == State::idle; });
    return seconds_;
  }

  const char *failure() const { return failure_.c_str(); }

 private:
  enum class State { idle, due, running, closing };
  using Lock = std::unique_lock<std::mutex>;

  void serve() {
    Lock lock(mutex_);
    while (true) {
      changed_.wait(lock, [this] { return state_ == State::due || state_ == State::closing; });
      if (state_ == State::closing) return;
      step(lock);
    }
  }

  void step(Lock &lock) {
    state_ = State::running;
    lock.unlock();
    const auto started = std::chrono::steady_clock::now();
    double seconds = -1;
    try {
      if (set_team_size_) set_team_size_(threads_);
      run_(step_ms_);
      seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
    } catch (const std::exception &error) {
      failure_ = error.what();
    }
    lock.lock();
    seconds_ = seconds;
    state_ = State::idle;
    changed_.notify_all();
  }

  void enter(State state) {
    {
      Lock lock(mutex_);
      state_ = state;
    }
    changed_.notify_all();
  }

  // Linux often wakes a thread on the core of the one that woke it, even while another is idle.
  void keep_off(int core) {
    if (core == avoided_ || core < 0 || core >= CPU_SETSIZE) return;
    avoided_ = core;
    cpu_set_t others = cores_;
    CPU_CLR(core, &others);
    pthread_setaffinity_np(thread_.native_handle(), sizeof others, &others);
  }

  void (*run_)(double);
  void (*set_team_size_)(int);
  double step_ms_, seconds_ = 0;
  int threads_, avoided_ = -1;
  cpu_set_t cores_;
  State state_ = State::idle;
  std::string failure_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::thread thread_;
};

extern "C" {

// Null if there is no room for another thread.
StepThread *step_thread_open(void (*run)(double), double step_ms, void (*set_team_size)(int), int threads) {
  try {
    return new StepThread(run, step_ms, set_team_size, threads);
  } catch (const std::exception &) {
    return nullptr;
  }
}

void step_thread_start(StepThread *step_thread) { step_thread->start(); }
double step_thread_wait(StepThread *step_thread) { return step_thread->wait(); }
const char *step_thread_failure(StepThread *step_thread) { return step_thread->failure(); }
void step_thread_close(StepThread *step_thread) { delete step_thread; }
}
