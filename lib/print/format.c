/* Listing the output of a format.
   SPDX-License-Identifier: MIT

   The common conversions are made here.  From the first other one, libc gets
   the rest of the format, so its type of argument need not be known.  */

#include "print/print.h"

#if OBS_PRINTF

/* Each libc prints pointers in its own way.  newlib may lack numbered
   arguments and the newer lengths, and we must then agree with it.  */
#  if defined __GLIBC__ && !defined __UCLIBC__
#    define OBS_KNOWS_P true
#  else
#    define OBS_KNOWS_P false
#  endif
#  ifdef __NEWLIB__
#    define OBS_KNOWS_C99 false
#  else
#    define OBS_KNOWS_C99 true
#  endif

enum
{
  /* A width or precision that is not given, and one that is an argument.  */
  OBS_ABSENT = -1,
  OBS_STAR = -2
};

/* What stands between a % and the end of its conversion.  */
struct field
{
  int width, precision;
  char flag;   /* -, else 0, else a null byte.  */
  char length; /* l, z, j for ll too, t, or a null byte.  */
  char letter;
};

/* Read a * or up to nine digits at FORMAT into *NUMBER, and return the end. */
static char const *
parse_number (char const *format, int *number)
{
  if (*format == '*')
    {
      *number = OBS_STAR;
      return format + 1;
    }
  for (*number = 0; '0' <= *format && *format <= '9' && *number < 100000000;)
    *number = *number * 10 + (*format++ - '0');
  return format;
}

/* Read the conversion at FORMAT, after its %, into *F.  Return its end, or
   null if it is not one of ours.  */
OBS_EXPANDED char const *
parse (char const *format, struct field *f)
{
  if (*format < 'a' || *format > 'z')
    {
      for (; *format == '-' || *format == '0'; format++)
        if (f->flag != '-')
          f->flag = *format;
      format = parse_number (format, &f->width);
      if (*format == '.')
        format = parse_number (format + 1, &f->precision);
    }
  if (*format == 'l'
      || (OBS_KNOWS_C99
          && (*format == 'z' || *format == 'j' || *format == 't')))
    f->length = *format++;
  if (OBS_KNOWS_C99 && f->length == 'l' && *format == 'l')
    {
      f->length = 'j';
      format++;
    }

  switch (f->letter = *format++)
    {
    case 's':
      return f->flag != '0' && !f->length ? format : NULL;
    case 'c':
    case 'p':
      if (f->flag == '0' || f->length
          || (f->letter == 'p' ? !OBS_KNOWS_P : f->flag || f->width != 0))
        return NULL;
      break;
    case 'd':
    case 'i':
    case 'u':
    case 'o':
    case 'x':
    case 'X':
      break;
    default:
      return NULL;
    }
  return f->precision == OBS_ABSENT ? format : NULL;
}

/* Return the size of the integer that F converts.  */
OBS_EXPANDED size_t
size_of (struct field const *f)
{
  if (!f->length)
    return sizeof (int);
  if (f->length == 'l')
    return sizeof (long);
  if (f->length == 'j')
    return sizeof (long long);
  return sizeof (size_t);
}

/* Return the next of ARGS, which is for F.  */
OBS_EXPANDED union obs_value
next_value (va_list *args, struct field const *f)
{
  union obs_value value;
  if (f->letter == 's' || f->letter == 'p')
    value.pointer = va_arg (*args, void const *);
  else if (!f->length)
    value.number = va_arg (*args, unsigned int);
  else if (f->length == 'l')
    value.number = va_arg (*args, unsigned long);
  else if (f->length == 'j')
    value.number = va_arg (*args, unsigned long long);
  else
    value.number = va_arg (*args, size_t);
  return value;
}

static inline bool
is_numbered (char const *spec)
{
  return OBS_KNOWS_C99 && '1' <= spec[1] && spec[1] <= '9' && spec[2] == '$';
}

/* Get all the arguments of P into its values.  Return false unless each
   conversion is ours and has a number and no star, and no number is left out.
 */
static OBS_NOINLINE bool
get_numbered (struct obs_print *p)
{
  struct field fields[9];
  unsigned int seen = 0;
  for (char const *spec = p->format; (spec = strchr (spec, '%')); spec += 2)
    if (spec[1] != '%')
      {
        struct field f = { 0, OBS_ABSENT, 0, 0, 0 };
        if (!is_numbered (spec) || !parse (spec + 3, &f) || f.width == OBS_STAR
            || f.precision == OBS_STAR)
          return false;
        fields[spec[1] - '1'] = f;
        seen |= 1U << (spec[1] - '1');
      }
  if (seen & (seen + 1))
    return false;
  for (size_t i = 0; seen >> i; i++)
    p->values[i] = next_value (&p->args, &fields[i]);
  return true;
}

/* Write N backward from END with the BASE DIGITS, and return its start.  */
OBS_EXPANDED char *
put_digits (char *end, uintmax_t n, unsigned int base, char const *digits)
{
  do
    *--end = digits[n % base];
  while ((n /= base) != 0);
  return end;
}

/* Write VALUE backward from END as F says, and return its start.  */
OBS_EXPANDED char *
put_backward (char *end, struct field const *f, union obs_value value)
{
  uintmax_t n = f->letter == 'p' ? (uintptr_t) value.pointer : value.number;
  if (f->letter == 'c')
    {
      *(unsigned char *) --end = (unsigned char) n;
      return end;
    }
  if (f->letter == 'p' && n == 0)
    return (char *) memcpy (end - 5, "(nil)", 5);
  if (f->letter == 'd' || f->letter == 'i' || f->letter == 'u')
    {
      uintmax_t const most
          = UINTMAX_MAX >> CHAR_BIT * (sizeof n - size_of (f));
      bool const negative = f->letter != 'u' && n > most / 2;
      n = negative ? most - n + 1 : n;
      end = put_digits (end, n, 10, "0123456789");
      end[-1] = '-';
      return end - negative;
    }
  if (f->letter == 'o')
    return put_digits (end, n, 8, "01234567");
  end = put_digits (
      end, n, 16, f->letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef");
  return f->letter == 'p' ? (char *) memcpy (end - 2, "0x", 2) : end;
}

/* The pieces that have been listed so far.  */
struct list
{
  struct obs_piece *end; /* Null if libc must start again.  */
  uintmax_t size;
};

/* Return LIST with the SIZE bytes at TEXT.  */
OBS_EXPANDED struct list
append (struct list list, char const *text, size_t size)
{
  if (size != 0)
    {
      list.end->text = text;
      list.end++->size = size;
      list.size += size;
    }
  return list;
}

/* Return LIST, which is that of P, with VALUE as F says.  Only libc can print
   a null string, or one that the output would overwrite in the room of H.  */
OBS_EXPANDED struct list
convert (struct obstack const *h, struct obs_print *p, struct list list,
         struct field f, union obs_value value)
{
  char const *text = (char const *) value.pointer, *end = NULL;
  if (f.letter != 's')
    {
      char *const digits = p->digits[list.end - p->pieces];
      text = put_backward (digits + sizeof *p->digits, &f, value);
      end = digits + sizeof *p->digits;
    }
  else if (text && f.precision < 0)
    end = text + strlen (text);
  else if (text
           && !(end
                = (char const *) memchr (text, '\0', (size_t) f.precision)))
    end = text + f.precision;
  if (f.letter == 's'
      && (!text
          || (end != h->next_free
              && obs_within (end, h->next_free, h->chunk_limit))))
    {
      list.end = NULL;
      return list;
    }

  /* Zeros come after a sign.  */
  size_t const size = _obstack_span (text, end);
  size_t const padding = obs_excess ((size_t) f.width, size);
  if (padding == 0 || f.flag == '-')
    return append (append (list, text, size), OBS_SPACES, padding);
  size_t const sign = f.flag == '0' && *text == '-';
  list = append (append (list, text, sign), f.flag ? OBS_ZEROS : OBS_SPACES,
                 padding);
  return append (list, text + sign, size - sign);
}

/* Return LIST with the conversion at SPEC, and set *NEXT to its end, or to
   null if it is not one of ours.  */
OBS_EXPANDED struct list
convert_any (struct obstack const *h, struct obs_print *p, struct list list,
             char const *spec, char const **next)
{
  struct field f = { 0, OBS_ABSENT, 0, 0, 0 };
  *next = NULL;
  if (is_numbered (spec) && !p->is_numbered
      && !(p->is_numbered = get_numbered (p)))
    return list;
  if (!(*next = parse (spec + (p->is_numbered ? 3 : 1), &f)))
    return list;
  if (f.width == OBS_STAR && (f.width = va_arg (p->args, int)) < 0)
    {
      f.width = f.width < -INT_MAX ? INT_MAX : -f.width;
      f.flag = '-';
    }
  if (f.precision == OBS_STAR)
    f.precision = va_arg (p->args, int);
  return convert (h, p, list, f,
                  p->is_numbered ? p->values[spec[1] - '1']
                                 : next_value (&p->args, &f));
}

/* Return the first % in FORMAT, or else its end.  Mostly that is so near that
   a search would be slower.  */
OBS_EXPANDED char const *
pass_text (char const *format)
{
  if (*format == '%' || !*format || *++format == '%' || !*format)
    return format;
  char const *const percent = strchr (format, '%');
  return percent ? percent : format + strlen (format);
}

char const _obs_fillers[] = OBS_FILLERS;

int
_obs_print (struct obstack *h, struct obs_print *p)
{
  static struct field const string = { 0, OBS_ABSENT, 0, 0, 's' };
  static struct field const number = { 0, OBS_ABSENT, 0, 0, 'd' };
  struct list list = { p->pieces, 0 };
  char const *format = p->format;
  p->is_numbered = false;

  /* A turn lists up to four pieces, and libc's output needs one more.  */
  struct obs_piece const *const last
      = p->pieces + sizeof p->pieces / sizeof *p->pieces - 5;
  while (list.end && list.end <= last)
    {
      char const *const text = format;
      format = pass_text (format);
      list = append (list, text, _obstack_span (text, format));
      if (!*format)
        break;

      /* Most conversions are bare, and need no parsing.  */
      char const *next = format + 2;
      if (format[1] == 's')
        list = convert (h, p, list, string, next_value (&p->args, &string));
      else if (format[1] == 'd')
        list = convert (h, p, list, number, next_value (&p->args, &number));
      else if (format[1] == '%')
        list = append (list, format, 1);
      else
        list = convert_any (h, p, list, format, &next);
      if (!next)
        break;
      format = next;
    }

  /* The format too may lie where the output would overwrite it.  */
  if (!list.end || list.size > INT_MAX
      || obs_within (format, h->next_free, h->chunk_limit)
      || (*format && p->is_numbered))
    return _obs_deliver (h, p, p->pieces, 0, p->format);
  if (*format || list.size > obs_room (h) || !obs_lacks (h, OBS_TAKES_ALL))
    return _obs_deliver (h, p, list.end, (size_t) list.size,
                         *format ? format : NULL);
  obs_copy_pieces (h->next_free, p->pieces, list.end);
  OBS_WROTE (h->next_free, (size_t) list.size);
  h->next_free += list.size;
  return (int) list.size;
}

#endif
