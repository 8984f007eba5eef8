#include "support/support.h"

#include "core/atomic_file.h"
#include "core/memory.h"
#include "io/json_writer.h"

#include <math.h>
#include <sys/stat.h>
#include <unistd.h>

static void assert_file(const char *path, const char *expected) {
    char content[16] = {0};
    FILE *file = fopen(path, "r");
    require(file);
    assert_int_equal(fread(content, 1, sizeof content - 1, file), strlen(expected));
    fclose(file);
    assert_string_equal(content, expected);
}

static void a_file_is_old_or_wholly_new(void **state) {
    (void)state;
    char folder[] = "/tmp/whlcp-test-XXXXXX", path[64];
    require(mkdtemp(folder));
    snprintf(path, sizeof path, "%s/result", folder);
    assert_ok(wh_atomic_write(path, "old", 3, &error));
    for (int commit = 0; commit < 2; commit++) {
        wh_atomic_file file;
        assert_ok(wh_atomic_open(&file, path, &error));
        fputs("new", file.stream);
        fflush(file.stream);
        assert_file(path, "old");
        if (commit)
            assert_ok(wh_atomic_commit(&file, &error));
        wh_atomic_discard(&file);
        assert_file(path, commit ? "new" : "old");
    }
    assert_int_equal(unlink(path), 0);
    assert_int_equal(rmdir(folder), 0); /* so no temporary file is left */
    assert_refused(wh_atomic_write(path, "x", 1, &error), "result: cannot write: No such file");
    assert_refused(wh_atomic_write("/dev/full", "x", 1, &error), "No space");
}

static void users_text_stays_text(void **state) {
    (void)state;
    static const char name[] = "a\"\033[2J\xff\xc3\xa9";
    whlcp_error message;
    wh_error_set(&message, "%s", name);
    wh_error_prefix(&message, "line %d", 3);
    assert_string_equal(message.message, "line 3: a\"?[2J?\xc3\xa9");

    wh_json json;
    char *text = NULL;
    wh_json_start(&json, false);
    wh_json_object(&json, NULL);
    wh_json_string(&json, "name", name);
    wh_json_double(&json, "x", 0.1);
    wh_json_end_object(&json);
    assert_ok(wh_json_finish(&json, &text, &error));
    assert_string_equal(
        text,
        "{\"name\":\"a\\\"\\u001B[2J\xef\xbf\xbd\xc3\xa9\",\"x\":\"1.0000000000000001e-01\"}\n");
    free(text);
}

static void the_limit_of_a_nested_control_group(void **state) {
    (void)state;
    static const char *const folders[] = {"jobs", "jobs/7", "memory", "memory/job"};
    static const char *const files[][2] = {{"jobs/memory.max", "3000\n"},
                                           {"jobs/7/memory.max", "max\n"},
                                           {"memory/memory.limit_in_bytes", "9000\n"},
                                           {"memory/job/memory.limit_in_bytes", "2000\n"}};
    static const struct {
        const char *groups;
        double limit;
    } cases[] = {{"0::/jobs/7\n", 3000},
                 {"0::/\n", INFINITY},
                 {"4:memory:/job\n0::/\n", 2000},
                 {"5:cpu:/job\n4:memory:/hidden/from/a/container\n", 9000}};
    char mount[] = "/tmp/whlcp-test-XXXXXX", path[96];
    require(mkdtemp(mount));
    for (int k = 0; k < 4; k++) {
        snprintf(path, sizeof path, "%s/%s", mount, folders[k]);
        assert_int_equal(mkdir(path, 0700), 0);
        snprintf(path, sizeof path, "%s/%s", mount, files[k][0]);
        assert_ok(wh_atomic_write(path, files[k][1], strlen(files[k][1]), &error));
    }
    snprintf(path, sizeof path, "%s/groups", mount);
    for (int k = 0; k < 4; k++) {
        assert_ok(wh_atomic_write(path, cases[k].groups, strlen(cases[k].groups), &error));
        assert_true(wh_control_group_limit(path, mount) == cases[k].limit);
    }
    remove(path);
    for (int k = 4; k-- > 0;) {
        snprintf(path, sizeof path, "%s/%s", mount, files[k][0]);
        remove(path);
        snprintf(path, sizeof path, "%s/%s", mount, folders[k]);
        remove(path);
    }
    assert_int_equal(rmdir(mount), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_file_is_old_or_wholly_new),
                                       cmocka_unit_test(users_text_stays_text),
                                       cmocka_unit_test(the_limit_of_a_nested_control_group)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
