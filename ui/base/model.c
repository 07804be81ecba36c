/* The settings that a dialog edits, with their history and their present problem. */
#include "ui/base/model.h"

#include "core/catalog/origin.h"
#include "core/paste/typed.h"

#define SAME_STEP_MICROSECONDS 700000
#define MAX_STEPS 1000

typedef struct
{
  RomSettings *settings, *origin;
} Step;

struct _RomModel
{
  GObject parent;
  GPtrArray *history; /* Step */
  guint position;
  gconstpointer source;
  gint64 changed_at;
  GError *refused; /* a value that did not get into the settings */
  GError *found;
  char *remark, *next_remark; /* on the last change, and on the one under way */
  gboolean closed;
  RomAmendFunc amend;
  gpointer amend_data;
};

G_DEFINE_TYPE (RomModel, rom_model, G_TYPE_OBJECT)

static Step *
step_new (const RomSettings *settings, const RomSettings *origin)
{
  return g_memdup2 (&(Step){ rom_settings_copy (settings), rom_settings_copy (origin) },
                    sizeof (Step));
}

static void
step_free (gpointer data)
{
  rom_settings_free (((Step *) data)->settings);
  rom_settings_free (((Step *) data)->origin);
  g_free (data);
}

static void
finalize (GObject *object)
{
  RomModel *model = ROM_MODEL (object);

  g_ptr_array_unref (model->history);
  g_clear_error (&model->refused);
  g_clear_error (&model->found);
  g_free (model->remark);
  g_free (model->next_remark);
  G_OBJECT_CLASS (rom_model_parent_class)->finalize (object);
}

static void
rom_model_class_init (RomModelClass *class)
{
  const char *const signals[] = { "changed", "problem", "leaving", "starting-over", "closing" };

  G_OBJECT_CLASS (class)->finalize = finalize;
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    g_signal_new (signals[i], G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                  G_TYPE_NONE, 0);
}

static void
rom_model_init (RomModel *model)
{
  model->history = g_ptr_array_new_with_free_func (step_free);
}

RomModel *
rom_model_new (const RomSettings *settings, const RomSettings *origin)
{
  RomModel *model = g_object_new (rom_model_get_type (), NULL);

  g_ptr_array_add (model->history, step_new (settings, origin));
  return model;
}

void
rom_model_close (RomModel *model)
{
  model->closed = TRUE;
  g_signal_emit_by_name (model, "closing");
}

void
rom_model_set_amender (RomModel *model, RomAmendFunc func, gpointer data)
{
  model->amend = func;
  model->amend_data = data;
  model->remark =
      g_strdup (func (((Step *) model->history->pdata[model->position])->settings, NULL, data));
}

const RomSettings *
rom_model_get (RomModel *model)
{
  return ((const Step *) model->history->pdata[model->position])->settings;
}

const RomSettings *
rom_model_get_origin (RomModel *model)
{
  return ((const Step *) model->history->pdata[model->position])->origin;
}

gconstpointer
rom_model_get_source (RomModel *model)
{
  return model->source;
}

static void
announce (RomModel *model, gconstpointer source)
{
  g_free (model->remark);
  model->remark = g_steal_pointer (&model->next_remark);
  model->source = source;
  model->changed_at = g_get_monotonic_time ();
  g_clear_error (&model->refused);
  g_signal_emit_by_name (model, "changed");
  g_signal_emit_by_name (model, "problem");
}

static void
replace (RomModel *model, const RomSettings *settings, const RomSettings *origin,
         gconstpointer source)
{
  gboolean is_new = !rom_settings_equal (rom_model_get (model), settings);
  gboolean continues = source != NULL && source == model->source && model->position > 0
                       && g_get_monotonic_time () - model->changed_at < SAME_STEP_MICROSECONDS;

  if (model->closed || (!is_new && model->refused == NULL && model->next_remark == NULL))
    return;
  if (is_new)
    {
      Step *step = step_new (settings, origin);
      const char *remark =
          model->amend != NULL ? model->amend (
              step->settings, settings != origin ? rom_model_get (model) : NULL, model->amend_data)
                               : NULL;

      if (model->next_remark == NULL)
        model->next_remark = g_strdup (remark);
      g_ptr_array_set_size (model->history, (int) model->position + !continues);
      g_ptr_array_add (model->history, step);
      if (model->history->len > MAX_STEPS)
        g_ptr_array_remove_index (model->history, 0);
      model->position = model->history->len - 1;
    }
  announce (model, source);
}

void
rom_model_replace (RomModel *model, const RomSettings *settings, gconstpointer source)
{
  replace (model, settings, rom_model_get_origin (model), source);
}

void
rom_model_take_reading (RomModel *model, const RomSettings *settings, const RomReading *reading)
{
  g_free (model->next_remark);
  model->next_remark = rom_reading_format (reading, TRUE);
  if (reading->is_partial)
    rom_model_leap (model, settings, NULL);
  else
    rom_model_adopt (model, settings);
}

static void
set_text (RomModel *model, const char *key, const char *text, gboolean is_pasted,
          gconstpointer source)
{
  g_auto (RomReading) reading = { 0 };
  GError *error = NULL;
  g_autoptr (RomSettings) settings =
      rom_typed_apply (rom_model_get (model), key, text, is_pasted, &reading, &error);

  if (settings == NULL)
    {
      g_clear_error (&model->refused);
      model->refused = error;
      if (!model->closed)
        g_signal_emit_by_name (model, "problem");
    }
  else if (!reading.is_partial)
    rom_model_take_reading (model, settings, &reading);
  else
    {
      g_free (model->next_remark);
      model->next_remark = rom_reading_format (&reading, TRUE);
      rom_model_replace (model, settings, source);
    }
}

void
rom_model_set (RomModel *model, const char *key, const char *text, gconstpointer source)
{
  set_text (model, key, text, FALSE, source);
}

void
rom_model_paste (RomModel *model, const char *key, const char *text)
{
  set_text (model, key, text, TRUE, NULL);
}

const char *
rom_model_get_remark (RomModel *model)
{
  return model->remark;
}

void
rom_model_leap (RomModel *model, const RomSettings *settings, gconstpointer source)
{
  if (!rom_settings_equal (rom_model_get (model), settings))
    g_signal_emit_by_name (model, "leaving");
  rom_model_replace (model, settings, source);
}

void
rom_model_start_over (RomModel *model, const RomSettings *settings, const RomSettings *origin)
{
  if (!rom_settings_equal (rom_model_get (model), settings))
    {
      g_signal_emit_by_name (model, "leaving");
      g_signal_emit_by_name (model, "starting-over");
    }
  replace (model, settings, origin, NULL);
}

void
rom_model_adopt (RomModel *model, const RomSettings *preset)
{
  g_autoptr (RomSettings) settings = rom_origin_adopt (preset, rom_model_get (model));

  rom_model_start_over (model, settings, preset);
}

gboolean
rom_model_can_step (RomModel *model, int direction)
{
  return direction < 0 ? model->position > 0 || model->refused != NULL
                       : model->position + 1 < model->history->len;
}

void
rom_model_step (RomModel *model, int direction)
{
  if (!rom_model_can_step (model, direction))
    return;
  /* The first undo after a refused value only takes that back. */
  if (direction > 0 || model->refused == NULL)
    model->position += direction;
  announce (model, NULL);
}

const GError *
rom_model_get_problem (RomModel *model)
{
  return model->refused != NULL ? model->refused : model->found;
}

void
rom_model_report (RomModel *model, const GError *error)
{
  if (error == NULL && model->found == NULL)
    return;
  g_clear_error (&model->found);
  model->found = error != NULL ? g_error_copy (error) : NULL;
  g_signal_emit_by_name (model, "problem");
}
