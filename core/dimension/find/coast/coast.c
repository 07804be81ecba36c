/* Finds the coast on a map, from the user's marks or without any. */
#include "core/dimension/find/coast/coast.h"

#include "core/dimension/find/coast/guess.h"

/* The say of the guess about the tints, where that of the marks is 1. */
#define GUESS_SAY 0.15f
/* Strokes of this length, on one tint, have half the say of marks. */
#define QUORUM 250.0f
#define LEAST_FRAMED 0.55
#define LINE_ODDS 0.4f
#define ROUNDS 2

static const RomNudge nudges[ROM_N_NUDGES] = { { 0.6f, 1 }, { -0.6f, 1 }, { 0, 2 }, { 0, 0.5f } };

struct RomSurvey
{
  RomScan *scan;
  RomChart chart;
  RomGuess guess;
};

typedef struct
{
  const RomSurvey *survey;
  RomKeep keep;
  RomStrokes strokes;
  float *odds, *reach;
  RomShore *shore;
  RomCoast *coast;
} Search;

static void
search_clear (Search *search)
{
  rom_strokes_clear (&search->strokes);
  g_free (search->odds);
  g_free (search->reach);
  g_clear_pointer (&search->shore, rom_shore_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Search, search_clear)

RomSurvey *
rom_survey_new (RomScan *scan, const RomBitmap *valid, gboolean even_lighting, guint n_threads)
{
  RomSurvey *survey = g_atomic_rc_box_new0 (RomSurvey);
  /* Each step needs all of the one before, and the map serves the next try, so it is not cancelled. */
  g_autoptr (RomJob) job = rom_job_new (n_threads);

  survey->scan = rom_scan_ref (scan);
  rom_chart_init (&survey->chart, scan, valid, even_lighting, job);
  rom_guess_init (&survey->guess, &survey->chart, job);
  return survey;
}

RomSurvey *
rom_survey_ref (RomSurvey *survey)
{
  return g_atomic_rc_box_acquire (survey);
}

static void
survey_clear (gpointer data)
{
  RomSurvey *survey = data;

  rom_scan_unref (survey->scan);
  rom_chart_clear (&survey->chart);
  rom_guess_clear (&survey->guess);
}

void
rom_survey_unref (RomSurvey *survey)
{
  g_atomic_rc_box_release_full (survey, survey_clear);
}

static void
read_strokes (Search *search, GPtrArray *const marks[ROM_N_SIDES])
{
  cairo_matrix_t from_scan = rom_sheet_from_scan (&search->survey->chart.mosaic->sheet);
  GPtrArray *lines[ROM_N_SIDES];

  for (RomSide side = 0; side < ROM_N_SIDES; side++)
    {
      lines[side] = rom_lines_copy (marks[side]);
      rom_lines_transform (lines[side], &from_scan);
    }
  rom_strokes_init (&search->strokes, &search->survey->chart, lines);
  for (RomSide side = 0; side < ROM_N_SIDES; side++)
    g_ptr_array_unref (lines[side]);
}

/* Those that lie on the sheet. */
static guint
count_strokes (const Search *search)
{
  return search->strokes.points[ROM_LAND]->len + search->strokes.points[ROM_SEA]->len;
}

/* From 1 if the marks bear the guess out to -1 if they say that it has land and sea swapped. Short
 * marks are corrections, and say neither. */
static float
agreement_of (const Search *search)
{
  const RomMosaic *mosaic = search->survey->chart.mosaic;
  float benefit = 0.12f * sqrtf ((float) mosaic->sheet.width * (float) mosaic->sheet.height);
  float sum = benefit, total = benefit;

  for (int i = 0; i < mosaic->n_cells; i++)
    {
      sum += search->strokes.votes[i] * (search->survey->guess.is_land[i] ? 1.0f : -1.0f);
      total += fabsf (search->strokes.votes[i]);
    }
  return sum / total;
}

/* The marks, and where a side has none, the guess's places for it. */
static float *
find_sources (const Search *search, float sign)
{
  const RomGuess *guess = &search->survey->guess;
  int n = search->survey->chart.mosaic->n_cells;
  float *sources = g_new0 (float, n + 1);

  for (int i = 0; i < n; i++)
    {
      float guessed = guess->sources != NULL ? sign * guess->sources[i] : 0;

      if (fabsf (search->strokes.lengths[i]) > 0.5f)
        sources[i] = search->strokes.lengths[i];
      else if (search->strokes.points[guessed > 0 ? ROM_LAND : ROM_SEA]->len == 0)
        sources[i] = guessed;
    }
  return sources;
}

/* The guess gives up a tint that only the other side's strokes lie on: readily where its rival
 * disagrees with it, and otherwise only to long strokes. */
static float *
votes_of_guess (const Search *search, float sign)
{
  const RomChart *chart = &search->survey->chart;
  const RomGuess *guess = &search->survey->guess;
  const RomStrokes *strokes = &search->strokes;
  float *votes = rom_chart_votes (chart, guess->is_land);

  for (int i = 0; i < chart->mosaic->n_cells; i++)
    {
      RomSide side = sign * votes[i] > 0 ? ROM_LAND : ROM_SEA;
      int k = chart->swatches.nearest[i];
      gboolean in_doubt = guess->rival != NULL && guess->rival[i] != guess->is_land[i];
      float against = strokes->claims[!side][k] - strokes->claims[side][k];

      /* The paper around a map is neither land nor sea, so marks have the say there. */
      if (count_strokes (search) > 0)
        votes[i] *= (float) rom_ramp (
            rom_mosaic_inwardness (chart->mosaic, &chart->mosaic->cells[i]), 0.06, 0.12);
      votes[i] *= sign * (float) rom_ramp (against, (in_doubt ? 0.1 : 1) * QUORUM, 0);
    }
  return votes;
}

static guint8 *
cut (const Search *search, RomNudge nudge)
{
  return rom_chart_cut (&search->survey->chart,
                        &(RomEvidence){ search->odds, search->reach, search->strokes.holds },
                        nudge);
}

/* The marks and the guess give first odds. Each round then learns more tints from the last cut,
 * such as those of a band along the shore. */
static guint8 *
part_land_from_sea (Search *search, const RomJob *job)
{
  const RomChart *chart = &search->survey->chart;
  const RomGuess *guess = &search->survey->guess;
  g_autoptr (RomCensus) census = rom_census_new (chart->mosaic, &chart->swatches);
  float agreement = guess->is_land != NULL ? agreement_of (search) : 0;
  g_autofree float *sources = find_sources (search, copysignf (1, agreement));
  guint8 *is_land = NULL;

  search->reach = rom_chart_flood (chart, sources);
  rom_census_add (census, search->strokes.votes, 1, QUORUM);
  if (guess->is_land != NULL)
    {
      g_autofree float *votes = votes_of_guess (search, copysignf (1, agreement));

      rom_census_add (census, votes, GUESS_SAY * agreement * agreement + 1e-4f, 0);
    }
  for (int round = 0; round < ROUNDS; round++)
    {
      g_autofree guint8 *last = is_land;
      g_autofree float *votes = last != NULL ? rom_chart_votes (chart, last) : NULL;

      if (votes != NULL)
        rom_census_add (census, votes, 1, 0);
      g_free (search->odds);
      search->odds = rom_census_odds (census, job);
      /* Hatching only makes the land look darker, and its blank patches are no sea. */
      for (int i = 0; guess->is_by_lines && i < chart->mosaic->n_cells; i++)
        search->odds[i] *= LINE_ODDS;
      is_land = cut (search, ROM_NO_NUDGE);
    }
  return is_land;
}

static GPtrArray *
lines_on_scan (const Search *search, const RomShore *shore)
{
  cairo_matrix_t to_scan = rom_sheet_to_scan (&search->survey->chart.mosaic->sheet);
  GPtrArray *lines = rom_lines_copy (shore->lines);

  rom_lines_transform (lines, &to_scan);
  return lines;
}

static void
find_nudged (guint index, gpointer data)
{
  const Search *search = data;
  g_autofree guint8 *is_land = cut (search, nudges[index]);
  g_autoptr (RomShore) shore = rom_shore_new (search->survey->chart.mosaic, is_land,
                                              &search->strokes, search->keep, search->shore->area);

  search->coast->nudged[index] = lines_on_scan (search, shore);
}

/* Without marks to decide, the guess's rivals count too, and so does a frame that leaves out much:
 * it may be a straight border, or part two maps. */
static void
weigh_rivals (const Search *search)
{
  const RomMosaic *mosaic = search->survey->chart.mosaic;
  const guint8 *rivals[] = { search->survey->guess.rival, search->survey->guess.other_sea };

  if ((double) rom_bitmap_count (search->shore->area)
      < LEAST_FRAMED * (double) rom_bitmap_count (mosaic->sheet.valid))
    search->coast->doubts |= ROM_DOUBT_GUESS;
  for (guint i = 0; i < G_N_ELEMENTS (rivals); i++)
    if (rivals[i] != NULL)
      {
        g_autoptr (RomShore) shore =
            rom_shore_new (mosaic, rivals[i], &search->strokes, search->keep, NULL);

        search->coast->doubts |= rom_doubt_agree (shore, search->shore) ? 0 : ROM_DOUBT_GUESS;
        if (i == 0)
          search->coast->nudged[ROM_N_NUDGES] = lines_on_scan (search, shore);
      }
}

RomCoast *
rom_coast_find (const RomSurvey *survey, GPtrArray *const marks[ROM_N_SIDES], RomKeep keep,
                const RomJob *job)
{
  const RomMosaic *mosaic = survey->chart.mosaic;
  g_auto (Search) search = { survey, keep };
  g_autofree guint8 *is_land = NULL;
  RomCoast *coast;

  read_strokes (&search, marks);
  if (survey->guess.is_land == NULL
      && (search.strokes.points[ROM_LAND]->len == 0 || search.strokes.points[ROM_SEA]->len == 0))
    return NULL;
  is_land = part_land_from_sea (&search, job);
  search.shore = rom_shore_new (mosaic, is_land, &search.strokes, keep, NULL);
  search.coast = coast = g_new0 (RomCoast, 1);
  coast->area = rom_sheet_enlarge (&mosaic->sheet, search.shore->area, survey->scan);
  coast->land = rom_sheet_enlarge (&mosaic->sheet, search.shore->land, survey->scan);
  coast->lines = lines_on_scan (&search, search.shore);
  coast->resolution = mosaic->sheet.scale;
  coast->pen = mosaic->sheet.scale * rom_doubt_pen (mosaic, search.shore);
  coast->ruled_print = rom_doubt_ruled_print (mosaic);
  coast->doubts = rom_doubt_shore (mosaic, search.shore, search.strokes.points[ROM_LAND]->len > 0)
                  | (search.strokes.n_stray > 0 ? ROM_DOUBT_STRAY : 0);
  rom_job_for_each (job, ROM_N_NUDGES, find_nudged, &search);
  if (count_strokes (&search) == 0)
    weigh_rivals (&search);
  return coast;
}

void
rom_coast_free (RomCoast *coast)
{
  g_clear_pointer (&coast->area, rom_bitmap_free);
  g_clear_pointer (&coast->land, rom_bitmap_free);
  g_clear_pointer (&coast->lines, g_ptr_array_unref);
  for (guint i = 0; i < G_N_ELEMENTS (coast->nudged); i++)
    g_clear_pointer (&coast->nudged[i], g_ptr_array_unref);
  g_free (coast);
}
