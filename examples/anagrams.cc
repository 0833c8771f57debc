/* Print the words of each line of the input that are anagrams of each other.
   No line may take more than 64 KiB.  */

#include <algorithm>
#include <iostream>
#include <map>
#include <obstack/resource.hpp>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "input.h"

using group
    = std::vector<std::string_view, libobstack::allocator<std::string_view>>;

static void
answer (libobstack::resource &arena, std::string const &line)
{
  libobstack::scope const guard (arena); /* First in, so last out.  */
  std::pmr::map<std::pmr::string, group> groups (&arena);

  std::istringstream words (line);
  words.exceptions (std::ios::badbit); /* Else >> swallows bad_alloc.  */
  for (std::pmr::string word (&arena); words >> word;)
    {
      /* This copy lasts until the guard destroys it.  */
      auto const *copy = arena.make<std::pmr::string> (word, &arena);
      std::sort (word.begin (), word.end ());
      group &anagrams = groups.try_emplace (word, arena).first->second;
      anagrams.push_back (*copy);
    }

  for (auto const &[letters, anagrams] : groups)
    if (anagrams.size () > 1)
      {
        for (std::string_view const word : anagrams)
          std::cout << '[' << word << ']';
        std::cout << '\n';
      }
}

static std::string
read_line (input &in)
{
  std::string line;
  for (int c; (c = input_get_in_line (&in)) != EOF;)
    line += static_cast<char> (c);
  return line;
}

static void
answer_all (input &in)
{
  obstack_options options = {};
  options.limit = 64 * 1024;
  libobstack::resource arena (options);
  while (input_next_line (&in))
    {
      std::string const line = read_line (in);
      try
        {
          answer (arena, line);
        }
      catch (std::bad_alloc const &)
        {
          std::cout << "error: the line is too long\n";
        }
    }
}

int
main (int argc, char **argv)
{
  input in;
  input_start (
      &in, "anagrams",
      "Print the words of each line that have the same bytes.  A word\n"
      "is a run of any bytes but ASCII white space.",
      argc, argv);
  try
    {
      answer_all (in);
    }
  catch (std::exception const &error) /* Memory ran out.  */
    {
      std::cerr << error.what () << '\n';
      return 1;
    }
  return input_finish (&in);
}
