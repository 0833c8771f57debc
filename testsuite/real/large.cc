// A program with much code and debug information, and with virtual bases.

#include <map>
#include <regex>
#include <sstream>
#include <utility>

struct Top
{
  int top = 1;
  virtual ~Top () = default;
};

struct Left : virtual Top
{
  int left = 2;
};

struct Right : virtual Top
{
  int right = 3;
};

struct Bottom : Left, Right
{
  static Bottom itself;
};

template <int N> struct Layer : virtual Top
{
  int depth = N;
};

// So many virtual bases that gdb's list of them outgrows a chunk.
template <typename> struct Many;
template <int... N>
struct Many<std::integer_sequence<int, N...>> : virtual Layer<N>...
{
};

Bottom Bottom::itself, bottom;
Left *as_left = &bottom;
Many<std::make_integer_sequence<int, 600>> deep;
std::stringstream stream;

template <int N>
size_t
work (std::string const &text)
{
  std::map<std::string, std::vector<Layer<N>>> layers;
  layers[text].resize (N);
  return layers.size ();
}

template <int... N>
size_t
all_work (std::string const &text, std::integer_sequence<int, N...> /*n*/)
{
  return (work<N> (text) + ...);
}

void
stop ()
{
}

int
main (int argc, char **argv) // NOLINT(bugprone-exception-escape)
{
  stop ();
  stream << all_work (argv[argc - 1], std::make_integer_sequence<int, 150> ());
  return std::regex_match (stream.str (), std::regex ("[0-9]+")) ? 0 : 1;
}
