/* The individuals that a landscape is made of. Each stands in many places, turned another way. */
#include "core/lsystem/photo/mix.h"

#include <string.h>

#include "core/base/random.h"
#include "core/base/text.h"
#include "core/catalog/keyfile.h"
#include "core/scene/scene.h"

#define OWN_INDIVIDUALS 6
#define OTHER_INDIVIDUALS 3
#define MAX_OTHERS 8

static void
individual_clear (gpointer data)
{
  RomIndividual *individual = data;

  rom_settings_free (individual->settings);
  g_clear_pointer (&individual->specimen, rom_specimen_unref);
  g_clear_error (&individual->error);
}

static void
add_species (GArray *individuals, const RomSettings *species, const RomSettings *settings, guint n,
             double weight)
{
  const char *const shared[] = { "season", "wind", "view-turn", "growth", NULL };

  for (guint i = 0; i < n; i++)
    {
      RomIndividual individual = { rom_settings_copy (species), .weight = weight / n };

      for (const char *const *key = shared; *key != NULL; key++)
        rom_settings_take (individual.settings, settings, *key);
      rom_settings_set_number (
          individual.settings, "age",
          rom_settings_real (settings, "age")
              * (1 - rom_settings_real (settings, "age-spread") / 100 * i / MAX (n - 1, 1)));
      rom_settings_set_number (
          individual.settings, "seed",
          (guint32) rom_random_mix (rom_settings_seed (settings), individuals->len));
      g_array_append_val (individuals, individual);
    }
}

/* @entry is a preset's name, with perhaps a colon and a weight. */
static gboolean
add_other (GArray *individuals, const RomSettings *settings, char *entry, GError **error)
{
  char *colon = strchr (entry, ':');
  g_autoptr (RomSettings) species = NULL;
  g_autoptr (GError) unknown = NULL;
  double weight = 1;

  if (colon != NULL
      && (!rom_text_to_double (g_strstrip (colon + 1), &weight) || !(weight >= 0 && weight < 1e6)))
    return rom_fail_key (error, "mix",
                         _ ("After a colon comes how many there are for each of the main plant, as "
                            "in Silver Birch: 0.3; Scots Pine: 2."));
  if (colon != NULL)
    *colon = '\0';
  species = rom_presets_load (rom_settings_get_tool (settings), g_strstrip (entry), NULL, &unknown);
  if (species == NULL)
    return rom_fail_key (error, "mix", "%s", rom_error_get_cause (unknown));
  add_species (individuals, species, settings, OTHER_INDIVIDUALS, weight);
  return TRUE;
}

typedef struct
{
  GArray *individuals;
  const RomStage *stage;
  const RomJob *job;
  double width;
} Nursery;

static void
grow_one (guint index, gpointer data)
{
  const Nursery *nursery = data;
  RomIndividual *individual = &g_array_index (nursery->individuals, RomIndividual, index);

  individual->specimen = rom_specimen_get (individual->settings, nursery->width, nursery->stage,
                                           nursery->job, &individual->error);
}

GArray *
rom_mix_grow (const RomSettings *settings, const RomStage *stage, guint n_plants, double width,
              const RomJob *job, GError **error)
{
  g_autoptr (GArray) individuals = g_array_new (FALSE, FALSE, sizeof (RomIndividual));
  g_auto (GStrv) entries = g_strsplit (rom_settings_text (settings, "mix"), ";", -1);

  g_array_set_clear_func (individuals, individual_clear);
  add_species (individuals, settings, settings, MIN (n_plants, OWN_INDIVIDUALS), 1);
  for (char **entry = entries; *entry != NULL; entry++)
    if (*g_strstrip (*entry) != '\0' && !add_other (individuals, settings, *entry, error))
      return NULL;
  if (individuals->len > OWN_INDIVIDUALS + MAX_OTHERS * OTHER_INDIVIDUALS)
    {
      rom_fail_key (error, "mix", _ ("Name at most %d other species."), MAX_OTHERS);
      return NULL;
    }
  rom_job_for_each (job, individuals->len, grow_one, &(Nursery){ individuals, stage, job, width });
  if (!rom_job_check (job, error))
    return NULL;
  for (guint i = 0; i < individuals->len; i++)
    if (g_array_index (individuals, RomIndividual, i).specimen == NULL)
      {
        g_propagate_error (error,
                           g_steal_pointer (&g_array_index (individuals, RomIndividual, i).error));
        return NULL;
      }
  return g_steal_pointer (&individuals);
}

guint
rom_mix_choose (const GArray *individuals, double chance)
{
  double total = 0;
  guint index = 0;

  for (guint i = 0; i < individuals->len; i++)
    total += g_array_index (individuals, RomIndividual, i).weight;
  for (chance *= total; index + 1 < individuals->len
                        && chance >= g_array_index (individuals, RomIndividual, index).weight;
       index++)
    chance -= g_array_index (individuals, RomIndividual, index).weight;
  return index;
}
