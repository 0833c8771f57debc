/* How the examples read the files that their command line names.
   SPDX-License-Identifier: MIT

   It is all in this header, so that each example compiles as one file, in C or
   in C++.  No byte is read before it is needed, so a program can answer each
   line as it is typed.  */

#ifndef INPUT_H
#define INPUT_H 1

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#  include <fcntl.h>
#  include <io.h>
#  define SET_BINARY(stream) _setmode (_fileno (stream), _O_BINARY)
#else
#  define SET_BINARY(stream) ((void) 0)
#endif

struct input
{
  char const *program;
  char const *const *names; /* The files still to come, and then null.  */
  bool any_bytes;           /* Set this to read UTF-16 as it is.  */
  bool failed;

  /* The present file.  */
  char const *name;
  FILE *stream;     /* Null once it has ended.  */
  char const *held; /* Bytes that were read in search of a mark.  */
  size_t held_size;
};

static inline bool
input_is_space (int c)
{
  return c == ' ' || ('\t' <= c && c <= '\r');
}

/* Report CAUSE as a fault of the present file.  */
static inline void
input_fail (struct input *in, char const *cause)
{
  fprintf (stderr, "%s: %s: %s\n", in->program, in->name, cause);
  in->failed = true;
}

static inline void
input_close (struct input *in)
{
  if (in->stream && in->stream != stdin)
    fclose (in->stream);
  in->stream = NULL;
}

/* Return the next byte of the present file, or EOF at its end or after
   reporting an error.  */
static inline int
input_get (struct input *in)
{
  if (in->held_size != 0)
    {
      in->held_size--;
      return (unsigned char) *in->held++;
    }
  int const c = in->stream ? getc (in->stream) : EOF;
  if (c == EOF && in->stream)
    {
      if (ferror (in->stream))
        input_fail (in, strerror (errno));
      input_close (in);
    }
  return c;
}

/* Return what input_get will return next.  */
static inline int
input_peek (struct input *in)
{
  if (in->held_size != 0)
    return (unsigned char) *in->held;
  int const c = input_get (in);
  return c == EOF ? EOF : ungetc (c, in->stream);
}

/* Like input_get, but return EOF for the end of a line: LF, CR or CR LF.  */
static inline int
input_get_in_line (struct input *in)
{
  int const c = input_get (in);
  if (c == '\r' && input_peek (in) == '\n')
    input_get (in);
  return c == '\r' || c == '\n' ? EOF : c;
}

/* Return whether the file starts with MARK, which is left to be read.  */
static inline bool
input_starts_with (struct input *in, char const *mark)
{
  size_t size = 0;
  if (in->held_size != 0) /* It starts like another mark.  */
    return false;
  for (; mark[size] && input_peek (in) == (unsigned char) mark[size]; size++)
    input_get (in);
  in->held = mark;
  in->held_size = size;
  return !mark[size];
}

/* Go past any byte order mark.  Return false if the file is refused.  */
static inline bool
input_skip_mark (struct input *in)
{
  if (input_starts_with (in, "\357\273\277"))
    in->held_size = 0;
  else if (input_starts_with (in, "\377\376")
           || input_starts_with (in, "\376\377"))
    {
      fprintf (stderr,
               "%s: %s: %sthis looks like UTF-16, which is %s; convert it with"
               " iconv -f UTF-16 -t UTF-8\n",
               in->program, in->name, in->any_bytes ? "warning: " : "",
               in->any_bytes ? "counted as bytes" : "not read");
      in->failed |= !in->any_bytes;
      return in->any_bytes;
    }
  return true;
}

/* Move to the next file that can be read, after reporting any that cannot.
   Return false if there is none, or if writing has failed.  */
static inline bool
input_next_file (struct input *in)
{
  while (*in->names && !ferror (stdout))
    {
      input_close (in);
      char const *const name = *in->names++;
      bool const standard = strcmp (name, "-") == 0;
      in->name = standard ? "standard input" : name;
      in->stream = standard ? stdin : fopen (name, "rb");
      in->held_size = 0;

      /* A directory may open, and fail only when it is read.  */
      int const first = in->stream ? getc (in->stream) : EOF;
      if (!in->stream || ferror (in->stream))
        input_fail (in, strerror (errno));
      else if (ungetc (first, in->stream) == EOF || input_skip_mark (in))
        return true;
    }
  return false;
}

/* Move to the next line of any file, from the end of a line.  Return false if
   there is none, or if the answer to it could not be written.  */
static inline bool
input_next_line (struct input *in)
{
  if (ferror (stdout))
    return false;
  while (input_peek (in) == EOF)
    if (!input_next_file (in))
      return false;
  return true;
}

/* Write out standard output, and return the program's exit status.  */
static inline int
input_finish (struct input *in)
{
  /* No file is opened after a write has failed, so errno still says why.  */
  in->name = "standard output";
  if (fflush (stdout) != 0 || ferror (stdout))
    input_fail (in, strerror (errno));
  input_close (in);
  return in->failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

static inline void
input_print_usage (struct input const *in, char const *purpose, FILE *to)
{
  fprintf (to,
           "Usage: %s [FILE]...\n%s\n"
           "With no FILE, or when FILE is -, read standard input.  A UTF-8\n"
           "byte order mark is skipped.\n",
           in->program, purpose);
}

/* Set up IN for the command line of PROGRAM, before its first file.  Exit on
   an unknown option, or after showing PURPOSE for --help.  */
static inline void
input_start (struct input *in, char const *program, char const *purpose,
             int argc, char **argv)
{
  static char const *const no_files[] = { "-", NULL };
  struct input const fresh
      = { program, no_files, false, false, NULL, NULL, NULL, 0 };
  *in = fresh;

  char const *const option = argc > 1 ? argv[1] : "";
  int const first = strcmp (option, "--") == 0 ? 2 : 1;
  if (strcmp (option, "--help") == 0)
    {
      input_print_usage (in, purpose, stdout);
      exit (input_finish (in));
    }
  if (first == 1 && option[0] == '-' && option[1] != '\0')
    {
      fprintf (stderr, "%s: unknown option %s\n", program, option);
      input_print_usage (in, purpose, stderr);
      exit (2);
    }
  if (first < argc)
    in->names = (char const *const *) argv + first;
  SET_BINARY (stdin);
  SET_BINARY (stdout);
}

#endif
