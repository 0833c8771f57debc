/* The ways in which resource::make constructs an object.
   SPDX-License-Identifier: MIT */

#include "test.h"

#include <memory>
#include <obstack/resource.hpp>
#include <vector>

using libobstack::resource;

struct node
{
  int kind;
  node *left, *right;
};

CASE (plain_struct_takes_its_members)
{
  resource r;
  node *const leaf = r.make<node> (1, nullptr, nullptr);
  node const *const root = r.make<node const> (2, nullptr, leaf);
  CHECK (root->kind == 2 && !root->left && root->right->kind == 1);
  CHECK (r.make<node> (*root)->right == leaf);
}

CASE (members_left_out_get_their_defaults)
{
  struct partial
  {
    int given, zero, seven = 7;
  };
  resource r;
  obstack_free (r.get (), memset (obstack_alloc (r.get (), 64), 1, 64));
  partial const *const p = r.make<partial> (5);
  CHECK (p->given == 5 && p->zero == 0 && p->seven == 7);
}

CASE (numbers_convert_to_the_type_of_the_member)
{
  struct numbers
  {
    size_t size;
    double weight;
    char letter;
  };
  resource r;
  numbers const *const n = r.make<numbers> (3, 4, 'a' + 1);
  CHECK (n->size == 3 && n->weight == 4 && n->letter == 'b');
}

CASE (members_are_forwarded_and_destroyed)
{
  struct holder
  {
    int &reference;
    std::shared_ptr<int> share;
  };
  int n = 0;
  auto share = std::make_shared<int> ();
  std::weak_ptr<int> const watcher = share;
  resource r;
  CHECK (&r.make<holder> (n, std::move (share))->reference == &n);
  CHECK (watcher.use_count () == 1);
  obstack_reset (r.get ());
  CHECK (watcher.expired ());
}

CASE (constructor_comes_before_a_list)
{
  resource r;
  CHECK (r.make<std::vector<int>> (3, 7)->size () == 3);
}

CASE (friend_has_a_private_constructor)
{
  class guarded
  {
    friend resource;
    explicit guarded (int n) : listed (n < 0) {}
    guarded (std::initializer_list<int>) : listed (true) {}

  public:
    bool listed;
  };
  resource r;
  CHECK (!r.make<guarded> (1)->listed);
}

int
main () /* NOLINT(bugprone-exception-escape) */
{
  RUN (plain_struct_takes_its_members);
  RUN (members_left_out_get_their_defaults);
  RUN (numbers_convert_to_the_type_of_the_member);
  RUN (members_are_forwarded_and_destroyed);
  RUN (constructor_comes_before_a_list);
  RUN (friend_has_a_private_constructor);
}
