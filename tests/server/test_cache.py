from symode_server.cache import Cache


def test_the_entry_longest_unused_makes_room():
    cache = Cache(2)
    cache["a"], cache["b"] = 1, 2
    cache.get("a")
    cache["c"] = 3
    assert [cache.get(key) for key in "abc"] == [1, None, 3]
