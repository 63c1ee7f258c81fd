#include "support/support.h"

#include "io/input.h"
#include "io/spreadsheet/spreadsheet.h"

static CwTable *read_table(const char *text, CwNotes *notes, GError **error)
{
    g_autoptr(GBytes) bytes = cw_bytes_take_text(g_strdup(text));
    g_autoptr(CwSpreadsheet) sheet = cw_spreadsheet_read(bytes, "a.csv", error);
    CwTableOptions options = CW_TABLE_OPTIONS_NONE;
    return sheet != NULL ? cw_spreadsheet_to_table(sheet, "oven", &options, notes, error) : NULL;
}

/* Each holds 293.15 K at the start and 1273.15 K after an hour. */
static void test_the_same_table_in_many_forms(void)
{
    static const char *const texts[] = {
        "0,293.15\n3600,1273.15",
        "3600,1273.15\n0,293.15\n",
        "0,293.15\n0,293.15\n1800,\n3600,1273.15\n",
        "Time (min),Temperature (°C)\n0,20\n60,1000\n",
        "Time [h];T [\xb0\x46]\r0;68\r1;1832\r",
        "time,T\nmin,°C\n0,20\n60,1000\n",
        "time,T\n[h],[C]\n0,20\n1,1000\n",
        "t\tT\nh\tF\n0\t68\n1\t1832\n",
        "min,degC\n0,20\n60,1000\n",
        "time_min,temp_c\n0,20\n60,1000\n",
        "Minutes,TempF\n0,68\n60,1832\n",
        "Zeit in h;Temperatur in °C\n0;20,0\n1;1.000,0\n",
        "t / min, T / °C\n0, 20\n60, 1000\n",
        "\"Time\n(min)\",\"T\n(°C)\"\n0,20\n60,1000\n",
        "# time (min), T (°C)\n0,20\n60,1000\n",
        "# time (min) T (°C)\n0 20\n60 1000\n",
        "Run time (min) Oven temperature (°C)\n  0   20\n 60 1000\n",
        "time T\n(min) (°C)\n0 20\n60 1000\n",
        "t T\n0 293,15\n3600 1273,15\n",
        ",time,T\n0,0,293.15\n7,3600,1273.15\n",
        ",0,1\n0,0,293.15\n1,3600,1273.15\n",
        "\"\",\"time\",\"T\"\n\"1\",0,293.15\n\"2\",3600,1273.15\n",
        "\"t (h)\" \"T\"\n\"1\" 0 293.15\n\"2\" 1 1273.15\n",
        "#,Time (s),T\n1,0,293.15\n2,3600,1273.15\n",
        "Messung;Zeit;T\n1;0;293,15\n2;3600;1273,15\n",
        "time,room,oven\n0,290,293.15\n3600,291,1273.15\n",
        "T,time\n293.15,0\n1273.15,3600\n",
        "Temperature (°C),Time (min)\n20,0\n1000,60\n",
        "INDEX,TIME,T,NOTE\n0,0,293.15,\"two\nlines\"\n1,3600,1273.15,\n",
        "Time（min）,T（℃）\n0,２０\n60,1000\n",
        "Time (min),T (°C)\nmin,-\n0,20\n60,1000\n",
        "time,state,T\n0,off,293.15\n3600,on,1273.15\n",
        "time,h\n0,293.15\n3600,1273.15\n",
        "Logger,TC-08\ntime,T_f\n0,293.15\n3600,1273.15\n",
        "time,T_min\n0,293.15\n3600,1273.15\n",
        "time,ΔT (°C)\n0,293.15\n3600,1273.15\n",
        "Logger,TC-08\nRange,0,1300\n1,2\ntime,T\n0,293.15\n3600,1273.15\nMean,783\nEnd\n",
        "sep=;\ntime;1;2\n0;293.15;5\n3600;1273.15;6\n",
        "time,T\n0,293.15\ntime,T\n3600,1273.15\n",
        ("TOA5,CR1000\nTIMESTAMP,RECORD,Oven\nTS,RN,Deg C\n,,Avg\n"
         "\"2024-02-29 23:30:00\",0,20\n\"2024-03-01 00:30:00\",1,1000\n"),
        "Date,Time,T (°C)\n01/02/2024,12:10:00 PM,20\n01/02/2024,1:10:00 PM,1000\n",
        "Date,Time,T\n2024-02-29,23:30:00,293.15\n2024-03-01,00:30:00,1273.15\n",
        "Zeit;Datum;T\n23:30;31.12.23;293,15\n00:30;01.01.24;1273,15\n",
        "Date,Time,T\n20240301,00:30:00,1273.15\n20240229,23:30:00,293.15\n",
        "2024/03/01 11:30:00 293.15\n2024/03/01 12:30:00 1273.15\n",
        "Date,Elapsed,T\n2024-02-29,0:00:00,293.15\n2024-03-01,1:00:00,1273.15\n",
        "Time,T\n23:30:00,293.15\n00:30:00,1273.15\n",
        "Time,T\n09:30:00,1273.15\n08:30:00,293.15\n",
        "Time (hh:mm),T\n0:00,293.15\n1:00,1273.15\n",
        "t,T\n0,293.15\n\"3,600\",\"1,273.15\"\n",
        "t;T\n0;293,15\n3.600;1.273,15\n",
        "t;T\n0;293,15\n3\u202f600;1 273,15\n",
        "t\tT\n0\t293.15\n3'600\t1'273.15\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;
        g_test_message("text %zu", i);
        g_autoptr(CwTable) table = read_table(texts[i], NULL, &error);
        g_assert_no_error(error);
        g_assert_cmpint(table->axes[0].size, ==, 2);
        assert_close(table->axes[0].points[0], 0, 1e-12);
        assert_close(table->axes[0].points[1], 3600, 1e-12);
        assert_close(table->values[0], 293.15, 1e-12);
        assert_close(table->values[1], 1273.15, 1e-12);
    }
}

static void test_doubt_is_refused(void)
{
    static const char *const rows[][2] = {
        {"t,T\n0,300\n1000,\"1,250\"\n", "a.csv:3: '1,250' is 1250 with a decimal point, but 1.25"},
        {"t;T\n0;300\n1000;1.250\n", "a.csv:3: '1.250' is 1.25"},
        {"t,T\n0,300\n1000,1,250\n", "a.csv:3: '1000,1,250' has 3 numbers where 2"},
        {"0 300\n1000 1 250\n", "a.csv:2: '1000 1 250' has 3 numbers"},
        {"t,T\n0,293,15\n5,300,5\n", "a.csv:2: '0,293,15' has 3 numbers"},
        {"1,0,300\n2,10,400\n", "column 1 counts the rows"},
        {"index,when,T\n1,noon,300\n2,dusk,400\n", "apart from an index"},
        {"Time (m),T\n0,300\n1,400\n", "minutes or metres"},
        {"time,T\n10:30,300\n10:40,400\n", "hours and minutes"},
        {"time,T\n01/02/2024 10:30,300\n02/02/2024 10:40,400\n", "a.csv:3: in '02/02/2024"},
        {"Date,Time,T\n01/02/2024,8:00:00,1\n02/02/2024,9:00:00,2\n", "which day '01/02/2024'"},
        {"1 Mar 2024,8:00:00,1\n2 Mar 2024,9:00:00,2\n", "which day '1 Mar 2024'"},
        {"0,1\n5,2\n5,3\n5,4\n", "a.csv:4: 5 is given three times"},
        {"0,1\n5,2\n3,3\n", "a.csv:3: in this table 3 follows 5"},
        {"3OO,1.5\n400,2.5\n", "a.csv:1: expected numbers"},
        {"t,T\n0,1\n1,2\n2,n/a\n", "a.csv:4: expected numbers"},
        {"t,T\n0,1\n#N/A,2\n2,3\n", "a.csv:3: expected numbers"},
        {"t,T\n0,1\n1,2\n2", "a.csv:4: expected numbers"},
        {"t,T\n", "no line holds two numbers"},
        {"", "no line holds two numbers"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_test_message("text %zu", i);
        g_assert_null(read_table(rows[i][0], NULL, &error));
        assert_fails_with(error, rows[i][1]);
    }
}

static void test_what_is_passed_over_is_said(void)
{
    static const char *const rows[][2] = {
        {"t,q (Btu/h)\n0,1\n1,2\n", "'Btu/h' in column 2"},
        {"t,T (°C)\ns,K\n0,1\n1,2\n", "'(°C), K' in column 2"},
        {"time (weeks),T\n0,1\n1,2\n", "'weeks' in column 1"},
        {"Units,°C\nt,T\n0,1\n1,2\n", "a.csv:1: 'Units,°C' mentions a unit"},
        {"t,Delta Oven (°C)\n0,1\n1,2\n", "is taken as a difference"},
        {"Date,Time (h),T\n2024-03-01,8,1\n2024-03-02,9,2\n", "a.csv:3: the dates in column 1"},
        {"t,T\n0,1\n1,\n2,3\n", "a.csv:3: rows without a value"},
        {"t,T\n0,1\n1,2\nMean,1.5\n", "a.csv:4: 'Mean,1.5' is taken as no part"},
        {"t;T\n0;0,5\n1;1.250\n", "'1.250' is taken as 1250"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(CwNotes) notes = cw_notes_new();
        g_test_message("text %zu", i);
        g_autoptr(CwTable) table = read_table(rows[i][0], notes, NULL);
        g_assert_nonnull(table);
        g_assert_cmpuint(notes->len, ==, 1);
        g_assert_nonnull(strstr(notes->pdata[0], rows[i][1]));
    }
}

static void test_a_property_against_celsius(void)
{
    g_autoptr(CwNotes) notes = cw_notes_new();
    g_autoptr(CwTable) table = read_table("T (°C),cp (kJ/(kg·K))\n0,0.4\n100,0.6\n", notes, NULL);
    assert_close(cw_table_at(table, (const double[]){323.15}, CW_BEYOND_CLAMP), 500, 1e-12);
    g_assert_cmpuint(notes->len, ==, 0);
}

static void test_steps_also_at_the_ends(void)
{
    static const double expected[][2] = {{-1, 1},   {0, 2},  {5, 2.5}, {10, 7},
                                         {15, 7.5}, {20, 9}, {30, 9}};
    g_autoptr(CwTable) table = read_table("0,1\n0,2\n10,3\n10,7\n20,8\n20,9\n", NULL, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(expected); i++) {
        assert_close(cw_table_at(table, expected[i], CW_BEYOND_CLAMP), expected[i][1], 1e-14);
        assert_close(cw_table_at(table, expected[i], CW_BEYOND_EXTRAPOLATE), expected[i][1], 1e-14);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    g_test_add_func("/spreadsheet/the-same-table-in-many-forms", test_the_same_table_in_many_forms);
    g_test_add_func("/spreadsheet/doubt-is-refused", test_doubt_is_refused);
    g_test_add_func("/spreadsheet/what-is-passed-over-is-said", test_what_is_passed_over_is_said);
    g_test_add_func("/spreadsheet/steps-also-at-the-ends", test_steps_also_at_the_ends);
    g_test_add_func("/spreadsheet/a-property-against-celsius", test_a_property_against_celsius);
    return g_test_run();
}
