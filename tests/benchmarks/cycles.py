"""Times Cycles on the plant that photo.c saved, at a given noise.

    blender --background --python cycles.py -- FILE NOISE

Loading is not timed. The materials are plain, which favors Cycles.
"""
import math
import sys
import time

import bpy
import numpy
from mathutils import Matrix, Vector

scene = bpy.context.scene


def material(color, through=None):
    made = bpy.data.materials.new("")
    made.use_nodes = True
    nodes, links = made.node_tree.nodes, made.node_tree.links
    both = nodes.new("ShaderNodeAddShader")
    sides = {"Diffuse": color, "Translucent": through}
    for socket, (kind, tint) in zip(both.inputs, sides.items()):
        if tint:
            side = nodes.new("ShaderNodeBsdf" + kind)
            side.inputs["Color"].default_value = (*tint, 1)
            links.new(side.outputs[0], socket)
    links.new(both.outputs[0], nodes["Material Output"].inputs["Surface"])
    return made


def place(data, axes=None):
    thing = bpy.data.objects.new("", data)
    if axes is not None:
        thing.matrix_world = Matrix([*numpy.transpose(axes), (0, 0, 0, 1)])
    scene.collection.objects.link(thing)
    return thing


def make_mesh(vertices, faces, materials):
    mesh = bpy.data.meshes.new("")
    mesh.from_pydata(vertices.tolist(), [], faces[:, :4].tolist())
    mesh.polygons.foreach_set("material_index", faces[:, 4].tolist())
    mesh.polygons.foreach_set("use_smooth", [True] * len(faces))
    for each in materials:
        mesh.materials.append(each)
    return mesh


def add_camera(right, down, corner):
    width, height = scene.render.resolution_x, scene.render.resolution_y
    pixel = numpy.linalg.norm(right)
    camera = bpy.data.cameras.new("")
    camera.type = "ORTHO"
    camera.ortho_scale = pixel * width
    camera.clip_start = 1e-3
    scene.camera = place(camera, [
        right / pixel, -down / pixel, numpy.cross(down, right) / pixel ** 2,
        corner + right * width / 2 + down * height / 2])


def add_light(toward_sun, sun, sky):
    lamp = bpy.data.lights.new("", "SUN")
    lamp.color = sun / max(sun)
    lamp.energy = math.pi * max(sun)
    lamp.angle = 0.014
    turn = Vector(toward_sun).to_track_quat("Z", "Y")
    place(lamp).rotation_euler = turn.to_euler()
    background = scene.world.node_tree.nodes["Background"]
    background.inputs["Color"].default_value = (*sky, 1)
    ground = make_mesh(
        numpy.array([[-9, 0, -9], [-9, 0, 9], [9, 0, 9], [9, 0, -9]]),
        numpy.array([[0, 1, 2, 3, 0]]), [material((0.15, 0.16, 0.07))])
    place(ground).visible_camera = False


def load(path):
    materials = [material((0.07, 0.06, 0.04)),
                 material((0.07, 0.085, 0.028), (0.055, 0.07, 0.007))]
    meshes = []
    for thing in list(bpy.data.objects):
        bpy.data.objects.remove(thing)
    with open(path) as lines:
        for word, *rest in map(str.split, lines):
            numbers = numpy.array(rest, float)
            if word == "size":
                size = map(int, numbers)
                scene.render.resolution_x, scene.render.resolution_y = size
            elif word == "camera":
                add_camera(*numbers.reshape(3, 3))
            elif word == "light":
                add_light(*numbers.reshape(3, 3))
            elif word == "vertices":
                vertices = numbers.reshape(-1, 3)
            elif word == "faces":
                faces = numbers.astype(int).reshape(-1, 5)
                meshes.append(make_mesh(vertices, faces, materials))
            else:
                place(meshes[int(numbers[0])], numbers[1:].reshape(4, 3))
    place(meshes[0])


def render(samples, seed, path):
    """The seconds that it takes, and the lightness of each pixel."""
    scene.cycles.samples, scene.cycles.seed = samples, seed
    start = time.monotonic()
    bpy.ops.render.render()
    seconds = time.monotonic() - start
    bpy.data.images["Render Result"].save_render(path)
    pixels = numpy.array(bpy.data.images.load(path).pixels).reshape(-1, 4)
    return seconds, numpy.sqrt(pixels[:, :3].mean(axis=1).clip(0))


def measure(samples, path):
    """Two renders differ by the square root of 2 times the noise of one."""
    (a, first), (b, second) = (render(samples, seed, path) for seed in (1, 2))
    noise = math.sqrt(((first - second) ** 2).sum() / 2 / (first ** 2).sum())
    return math.log(noise), math.log(min(a, b)), math.log(samples)


def main(path, wanted):
    load(path)
    scene.render.engine = "CYCLES"
    scene.render.film_transparent = True
    scene.render.image_settings.file_format = "OPEN_EXR"
    scene.cycles.use_denoising = False
    # The bell that is as wide as the tent of Romanesco's pixels.
    scene.cycles.filter_width = 1.5
    steps = []
    while len(steps) < 2 or steps[0][0] > wanted and len(steps) < 7:
        steps.insert(0, measure(4 << len(steps), path + ".exr"))
    noises, seconds, samples = zip(*steps)
    print("Equal noise: %.2f s of Cycles, at %.1f samples" % tuple(
        math.exp(numpy.interp(wanted, noises, values))
        for values in (seconds, samples)))


main(sys.argv[-2], math.log(float(sys.argv[-1])))
